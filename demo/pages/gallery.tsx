import { LazyGallery } from 'lazylens';
import { lazy, Suspense, useMemo, useState, type ReactElement } from 'react';
import { times } from '../content';
import { Intro, type PageProps } from '../section';
import { useSetting } from '../use-setting';

const LAYOUTS = ['rows', 'masonry', 'grid'] as const;
const Viewer = lazy(() => import('./viewer'));

export function GalleryPage({ media }: PageProps): ReactElement {
  const [layout, setLayout] = useSetting<(typeof LAYOUTS)[number]>('layout', 'rows');
  const [selected, setSelected] = useState<number>();
  const photos = useMemo(() => times(media.count, media.photo), [media]);
  return (
    <>
      <div className="hero">
        <Intro title="What you see loads first.">
          {photos.length} photos, and only those near the screen are fetched. Turn on the slow network, fling the page,
          and watch the count.
        </Intro>
        <div className="segments" role="radiogroup" aria-label="Layout">
          {LAYOUTS.map((name) => (
            <label key={name}>
              <input type="radio" name="layout" checked={name === layout} onChange={() => setLayout(name)} />
              {name}
            </label>
          ))}
        </div>
      </div>
      <LazyGallery className="gallery" images={photos} layout={layout} onSelect={(_, index) => setSelected(index)} />
      {selected !== undefined && (
        <Suspense>
          <Viewer photos={photos} index={selected} onClose={() => setSelected(undefined)} />
        </Suspense>
      )}
    </>
  );
}
