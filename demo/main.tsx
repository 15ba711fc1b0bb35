import { StrictMode, useMemo, useState, type ComponentType, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { mediaOf } from './content';
import { Meter } from './meter';
import { AlbumPage } from './pages/album';
import { AnythingPage } from './pages/anything';
import { FeedPage } from './pages/feed';
import { GalleryPage } from './pages/gallery';
import { MediaPage } from './pages/media';
import { PostPage } from './pages/post';
import { UploadPage } from './pages/upload';
import type { PageProps } from './section';
import { content } from './served';
import { TITLES, type PagePath } from './titles';
import { useSetting } from './use-setting';
import './style.css';

const PAGES: Record<PagePath, ComponentType<PageProps>> = {
  '/': GalleryPage,
  '/album': AlbumPage,
  '/post': PostPage,
  '/upload': UploadPage,
  '/anything': AnythingPage,
  '/feed': FeedPage,
  '/media': MediaPage,
};
const Page = PAGES[location.pathname as PagePath];
const newId = (): string => Math.random().toString(36).slice(2);

function App(): ReactElement {
  const [speed, setSpeed] = useSetting<'fast' | 'slow'>('speed', 'fast');
  const [theme, setTheme] = useSetting('theme', matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  const [id, setId] = useState(newId);
  const visit = `${speed}-${id}`;
  const media = useMemo(() => mediaOf(content, visit), [visit]);
  const switchSpeed = (slow: boolean): void => {
    setSpeed(slow ? 'slow' : 'fast');
    setId(newId());
  };
  return (
    <div className="app" data-theme={theme}>
      <header>
        <span className="brand">lazylens</span>
        <nav aria-label="Sections">
          {Object.entries(TITLES).map(([path, name]) => (
            <a key={path} href={path} aria-current={path === location.pathname ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
        <Switch label="Dark" on={theme === 'dark'} onChange={(dark) => setTheme(dark ? 'dark' : 'light')} />
      </header>
      <aside className="dock" aria-label="Network">
        <Switch label="Slow network" on={speed === 'slow'} onChange={switchSpeed} />
        <Meter key={visit} visit={visit} />
      </aside>
      <main>
        <Page media={media} restart={() => switchSpeed(true)} />
      </main>
      <footer>
        {content.isSample &&
          'The photos are by Aitzol Berasategi, Trevor “Freespace”, Peter Nerlich, Clemens Engelhardt, Jakub Mede, Abhishek Mudgal, Sander Klootwijk and “Bolly”. '}
        <a href="/credits.txt">Credits and licences of the samples</a>
      </footer>
    </div>
  );
}

function Switch({
  label,
  on,
  onChange,
}: {
  label: string;
  on: boolean;
  onChange: (on: boolean) => void;
}): ReactElement {
  return (
    <label className="switch">
      <input type="checkbox" role="switch" checked={on} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

// Before the load event, so that the browser can restore the scroll position after Back.
flushSync(() =>
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
