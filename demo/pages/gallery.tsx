import { LightboxGallery } from 'lazylens/lightbox';
import { LazyGallery as MarkupGallery } from 'lazylens/static';
import { useEffectEvent, useLayoutEffect, useMemo, type ReactElement } from 'react';
import { times, type Item } from '../content';
import { Code, Intro, Segments, type PageProps } from '../section';
import { useSetting } from '../use-setting';

const LAYOUTS = ['rows', 'masonry', 'grid'] as const;
const LOADERS = ['lazylens', 'loading="lazy"'] as const;
/** Taller rows, so that even a large screen shows no sample twice. */
const ROW_HEIGHT = innerWidth > 1300 ? 300 : undefined;

interface PhotosProps {
  items: Item[];
  layout: (typeof LAYOUTS)[number];
}

function WithLazylens({ items, layout }: PhotosProps): ReactElement {
  return (
    <LightboxGallery
      className="gallery"
      images={items}
      layout={layout}
      rowHeight={ROW_HEIGHT}
      captions="overlay"
      virtual={items.length > 1000}
      shareable
    />
  );
}

function WithTheBrowserAlone({ items, layout }: PhotosProps): ReactElement {
  // The same files at the same places, as plain <img loading="lazy"> with no placeholder.
  const images = items.map(({ src, poster, srcSet, sources, width, height, alt, caption }) => {
    return { src: poster ?? src, href: src, srcSet, sources, width, height, alt, caption };
  });
  return (
    <MarkupGallery className="gallery" images={images} layout={layout} rowHeight={ROW_HEIGHT} captions="overlay" />
  );
}

export function GalleryPage({ media, restart }: PageProps): ReactElement {
  const [layout, setLayout] = useSetting<(typeof LAYOUTS)[number]>('layout', 'rows');
  const [loader, setLoader] = useSetting<(typeof LOADERS)[number]>('loader', 'lazylens');
  const items = useMemo(() => times(media.count, media.item), [media]);
  const isOurs = loader === 'lazylens';
  const Photos = isOurs ? WithLazylens : WithTheBrowserAlone;

  // Only lazylens has a lightbox, in which a link to a photo can open.
  const followLink = useEffectEvent(() => {
    if (location.hash.startsWith('#photo=')) setLoader('lazylens');
  });
  useLayoutEffect(() => {
    const follow = (): void => followLink();
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  function compare(next: typeof loader): void {
    setLoader(next);
    restart?.();
  }
  return (
    <>
      <div className="hero">
        <Intro title="See every photo at once.">
          Switch between lazylens and the browser’s own lazy loading. Each switch opens these {items.length} photos anew
          on the slow network. Then fling the page.
        </Intro>
        <div className="choices">
          <Segments label="Loaded by" choices={LOADERS} chosen={loader} onChange={compare} />
          <Segments label="Layout" choices={LAYOUTS} chosen={layout} onChange={setLayout} />
        </div>
      </div>
      {!isOurs && (
        <p className="note">
          The browser alone has no lightbox, so a press opens the photo’s file. A link to a photo switches back to
          lazylens.
        </p>
      )}
      <Code of={[isOurs ? 'WithLazylens' : 'WithTheBrowserAlone']} />
      <Photos key={media.visit} items={items} layout={layout} />
    </>
  );
}
