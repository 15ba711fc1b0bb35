// The page's own script, which comes over the link.
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { Page } from './pages';

const container = document.getElementById('root')!;
const page = <Page {...window.settings} />;

window.mount = () => {
  if (container.hasChildNodes()) hydrateRoot(container, page);
  else flushSync(() => createRoot(container).render(page));
};
if ('priority' in window.settings) window.mount();
