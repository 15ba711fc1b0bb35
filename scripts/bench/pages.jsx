/* global PLACEHOLDERS */
import { useEffect } from 'react';
import ReactLazyLoad from 'react-lazyload';
import VanillaLazyLoad from 'vanilla-lazyload';
import { LazyGallery, LazyImage, LazyLoad } from 'lazylens';

const Original = ReactLazyLoad.default ?? ReactLazyLoad;
const RATIOS = [4 / 3, 3 / 2, 3 / 4, 16 / 9, 1];
const attributes = (index) => ({ src: `/photo/${index}.jpg`, width: 640, height: 480, alt: `Photo ${index}` });
const entry = (index) => ({ ...attributes(index), ...PLACEHOLDERS[index % PLACEHOLDERS.length] });

/** Each with its default or documented settings. */
const TILES = {
  native: (index) => <img key={index} loading="lazy" {...attributes(index)} />,
  'react-lazyload': (index, { carousel }) => (
    <Original key={index} height={312} overflow={carousel}>
      <img {...attributes(index)} />
    </Original>
  ),
  // An empty alt spares it Chromium's slow layout of alt text in an image with no src.
  'vanilla-lazyload': (index) => (
    <img key={index} className="lazy" data-src={attributes(index).src} width={640} height={480} alt="" />
  ),
  lazylens: (index) => <LazyImage key={index} {...entry(index)} />,
  LazyLoad: (index) => (
    <LazyLoad key={index} height={312}>
      <img {...attributes(index)} />
    </LazyLoad>
  ),
};

export function Page(page) {
  const { library, count, columns = 3, carousel, fixed, layout } = page;
  useEffect(() => void (library === 'vanilla-lazyload' && new VanillaLazyLoad()), [library]);
  const indices = Array.from({ length: count }, (_, index) => index);
  if (layout) {
    const images = indices.map((index) => ({
      ...entry(index),
      height: Math.round(640 / RATIOS[index % RATIOS.length]),
    }));
    return <LazyGallery id="gallery" layout={layout} images={images} />;
  }
  return (
    <div id="grid" className={carousel ? 'carousel' : fixed && 'fixed'} style={{ '--columns': columns }}>
      {indices.map((index) => TILES[library](index, page))}
    </div>
  );
}
