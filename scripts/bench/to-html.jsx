import { renderToString } from 'react-dom/server';
import { Page } from './pages.jsx';

export const toHtml = (page) => renderToString(<Page {...page} />);
