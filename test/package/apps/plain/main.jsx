import { LazyImage } from 'lazylens';
import { createRoot } from 'react-dom/client';
import manifest from './lazylens.json';

createRoot(document.getElementById('root')).render(<LazyImage {...manifest.images['dogs.jpg']} alt="Dogs" />);
