import { LightboxGallery } from 'lazylens/lightbox';
import { useMemo, type ReactElement } from 'react';
import { times } from '../content';
import { Intro, type PageProps } from '../section';
import { useSetting } from '../use-setting';

const LAYOUTS = ['rows', 'masonry', 'grid'] as const;

export function GalleryPage({ media }: PageProps): ReactElement {
  const [layout, setLayout] = useSetting<(typeof LAYOUTS)[number]>('layout', 'rows');
  const items = useMemo(() => times(media.count, media.item), [media]);
  return (
    <>
      <div className="hero">
        <Intro title="What you see loads first.">
          {items.length} photos and clips, and only those near the screen are fetched. Turn on the slow network, fling
          the page, and watch the count.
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
      <LightboxGallery className="gallery" images={items} layout={layout} captions="overlay" shareable />
    </>
  );
}
