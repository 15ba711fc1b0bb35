import { useEffect, useState, type ReactElement } from 'react';
import ImportedLazyLoad from 'react-lazyload';
import VanillaLazyLoad from 'vanilla-lazyload';
import { LazyImage, LazyLoad } from 'lazylens';
import type { PageSettings, PhotoPage } from './settings';

declare const PLACEHOLDERS: { thumbnail: string; color: string }[];

// Its CommonJS build nests the default export.
const ReactLazyLoad = (ImportedLazyLoad as { default?: typeof ImportedLazyLoad }).default ?? ImportedLazyLoad;

/** Each library with its default or documented settings. */
function tileOf(index: number, { library, priority = 0, isResponsive, mixedFrom }: PhotoPage): ReactElement {
  const src = mixedFrom === undefined ? `/photo/${index}.jpg` : `/mixed/${mixedFrom + index}.webp`;
  const candidates = isResponsive && { sizes: '33vw', srcSet: `${src} 640w` };
  const photo = { ...candidates, src, width: 640, height: 480, alt: `Photo ${index}` };
  switch (library) {
    case 'native':
      return <img key={index} {...(index < priority ? { fetchpriority: 'high' } : { loading: 'lazy' })} {...photo} />;
    case 'react-lazyload':
    case 'react-lazyload, debounce':
      return (
        <ReactLazyLoad key={index} height={312} debounce={library.endsWith('debounce') || undefined}>
          <img {...photo} />
        </ReactLazyLoad>
      );
    case 'vanilla-lazyload':
      // An empty alt spares it Chromium's slow layout of alt text in an image with no src.
      return <img key={index} className="lazy" data-src={photo.src} width={640} height={480} alt="" />;
    default:
      return (
        <LazyImage
          key={index}
          {...photo}
          {...PLACEHOLDERS[index % PLACEHOLDERS.length]}
          preview={library === 'lazylens' ? `/preview/${index}.webp` : undefined}
          priority={index < priority}
        />
      );
  }
}

function Photos(page: PhotoPage): ReactElement {
  const { library, count, columns = 3, inCells } = page;
  useEffect(() => {
    const lazy = library === 'vanilla-lazyload' ? new VanillaLazyLoad() : undefined;
    return () => lazy?.destroy();
  }, [library]);
  const cellOf = (index: number): ReactElement => (
    <div key={index} className="cell">
      {tileOf(index, page)}
    </div>
  );
  return (
    <div id="grid" style={{ gridTemplateColumns: `repeat(${columns},1fr)` }}>
      {Array.from({ length: count }, (_, index) => (inCells ? cellOf(index) : tileOf(index, page)))}
    </div>
  );
}

function Cell({ value }: { value: number }): ReactElement {
  const [added, setAdded] = useState(0);
  return (
    <td onClick={() => setAdded(added + 1)}>
      {(value + added).toLocaleString('en-US', { style: 'currency', currency: 'USD' })}
    </td>
  );
}

/** A table of 120 stateful cells with formatted prices. */
function Widget({ seed }: { seed: number }): ReactElement {
  const row = (line: number): ReactElement => (
    <tr key={line}>
      {Array.from({ length: 10 }, (_, column) => (
        <Cell key={column} value={seed * line + column} />
      ))}
    </tr>
  );
  return (
    <table style={{ height: 400 }}>
      <tbody>{Array.from({ length: 12 }, (_, line) => row(line))}</tbody>
    </table>
  );
}

export function Page(page: PageSettings): ReactElement | ReactElement[] {
  if ('library' in page) return <Photos {...page} />;
  return Array.from({ length: 100 }, (_, seed) => (
    <LazyLoad key={seed} ssr={page.hydrate === 'near' ? 'near' : true} once>
      <Widget seed={seed} />
    </LazyLoad>
  ));
}
