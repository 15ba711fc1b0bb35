import { useMemo } from 'react';
import { LazyGallery } from 'lazylens';
import { LightboxGallery } from 'lazylens/lightbox';
import { album } from 'lazylens/static';

const RATIOS = [1.5, 0.66, 1.33, 1.78, 1, 0.75, 1.5];

function itemOf(number, { ratios = RATIOS, sectionLength, captionEvery, linkEvery, clipAt }) {
  const index = Math.abs(number);
  return {
    src: `/media/${number}.png`,
    width: 1600,
    height: Math.round(1600 / ratios[index % ratios.length]),
    alt: `Photo ${number}`,
    path: `trip/${number}.jpg`,
    section: sectionLength && `Day ${Math.floor(number / sectionLength)}`,
    caption: index % captionEvery === 0 ? `Caption ${number}` : undefined,
    href: index % linkEvery === 0 ? `/media/${number}.html` : undefined,
    ...(number === clipAt && { src: '/media/clip.webm', poster: '/media/poster.png' }),
  };
}

const withText = ({ children }) => (
  <>
    {children}
    <p style={{ height: 30, margin: 0 }}>Text</p>
  </>
);

const ownHeading = ({ section, id, count }) => (
  <h3 id={id}>
    {section}: {count}
  </h3>
);

/** `items` shapes the photos numbered from `from` up to `count`. */
export function Album({ from = 0, count = 5000, skipped, items = {}, ...rest }) {
  const { inScroller, lightbox, hasText, hasOwnHeading, galleryKey, ...props } = rest;
  const recipe = JSON.stringify(items);
  const images = useMemo(() => {
    const shape = JSON.parse(recipe);
    const numbers = Array.from({ length: count - from }, (_, index) => from + index);
    return numbers.filter((number) => number !== skipped).map((number) => itemOf(number, shape));
  }, [from, count, skipped, recipe]);
  const Gallery = lightbox ? LightboxGallery : LazyGallery;
  const page = (
    <>
      <header style={{ height: 100 }}>
        <input aria-label="Before" />
      </header>
      <Gallery
        key={galleryKey}
        id="gallery"
        images={props.pages ? undefined : images}
        renderItem={hasText && withText}
        renderSection={hasOwnHeading && ownHeading}
        {...props}
      />
      <input aria-label="After" />
    </>
  );
  if (!inScroller) return page;
  return (
    <div id="scroller" style={{ height: 500, marginTop: 50, overflow: 'auto' }}>
      {page}
    </div>
  );
}

export function Months({ manifest, locales }) {
  const headingsIn = (locale) => album(manifest, '', { sections: 'month', locale }).map(({ section }) => section);
  return <output>{JSON.stringify(locales.map(headingsIn))}</output>;
}
