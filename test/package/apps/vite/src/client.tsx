import { createRoot } from 'react-dom/client';
import { page } from './page';

createRoot(document.getElementById('root')!).render(page);
