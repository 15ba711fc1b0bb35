import { useMemo } from 'react';
import { LazyGallery } from 'lazylens';
import { log, times } from '../log.js';

export function Gallery({
  count = 40,
  ratios = [1.5, 0.66, 1.33, 1.78, 1, 0.75, 1.5],
  select,
  captions,
  item,
  ...props
}) {
  const shapes = ratios.join();
  const images = useMemo(
    () =>
      times(count, (index) => ({
        src: `/media/${index}.png`,
        srcSet: [200, 400, 800, 1600].map((width) => `/media/${index}-${width}.png ${width}w`).join(),
        width: 1600,
        height: Math.round(1600 / shapes.split(',').at(index % shapes.split(',').length)),
        alt: `Photo ${index}`,
        ...item,
      })),
    [count, shapes, item],
  );
  const renderItem = ({ children, index }) => (
    <>
      {children}
      <p style={{ height: 30, margin: 0 }}>Caption {index}</p>
    </>
  );
  return (
    <>
      <LazyGallery
        id="gallery"
        images={images}
        onSelect={select && ((image, index) => log(`${image.alt} at ${index}`))}
        renderItem={captions && renderItem}
        {...props}
      />
      <a href="/media/a.html" style={{ position: 'fixed', top: 0 }}>
        Away
      </a>
    </>
  );
}
