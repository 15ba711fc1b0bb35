import { version, type ReactElement } from 'react';
import type { ImageTags } from '../markup/image/image-tags';

/** React 19 knows `fetchPriority` and preloads eager images. So do the 18.3 canaries that Next.js 14 ships. */
function hasResourceHints(): boolean {
  return !/^18\.\d+\.\d+($|-next)/.test(version);
}

function forReact({ fetchPriority, ...attributes }: { fetchPriority?: string }): object {
  return { [hasResourceHints() ? 'fetchPriority' : 'fetchpriority']: fetchPriority, ...attributes };
}

/** An image's tags as React elements. `own` is what the caller adds to the `<img>`. */
export function renderImage({ image, sources, rules, preloads }: ImageTags, own?: object): ReactElement {
  const element = <img {...own} {...forReact(image)} />;
  // React preloads by itself, except an image in a <picture>.
  const links = sources || !hasResourceHints() ? preloads : [];
  return (
    <>
      {links.map((link, index) => (
        <link key={index} {...forReact(link)} />
      ))}
      {sources ? (
        // With `contents` the image lays out as if it stood alone, also in a grid or a flex row.
        <picture style={{ display: 'contents' }}>
          {sources.map((source, index) => (
            <source key={index} {...source} />
          ))}
          {element}
          {/* Before the image, they would make Chromium's preload scanner overlook the sources. */}
          {rules?.map(({ media, css }, index) => (
            <style key={index} media={media} dangerouslySetInnerHTML={{ __html: css }} />
          ))}
        </picture>
      ) : (
        element
      )}
    </>
  );
}
