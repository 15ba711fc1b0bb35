import { renderToString } from 'react-dom/server';
import { Page } from './pages';
import type { PageSettings } from './settings';

export function toHtml(page: PageSettings): string {
  return renderToString(<Page {...page} />);
}
