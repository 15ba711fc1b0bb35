import { version, type ReactElement, type ReactNode } from 'react';
import * as ReactDOM from 'react-dom';
import { escapeForSrcSet } from '../markup/candidates';
import type { ImageTags } from '../markup/image/image-tags';
import type { Preload } from '../markup/image/preloads';

/** React 19 knows `fetchPriority` and preloads eager images. So do the 18.3 canaries that Next.js 14 ships. */
function reactHasResourceHints(): boolean {
  return !/^18\.\d+\.\d+($|-next)/.test(version);
}

function toReactAttributes({ fetchPriority, ...attributes }: { fetchPriority?: string }): object {
  return { [reactHasResourceHints() ? 'fetchPriority' : 'fetchpriority']: fetchPriority, ...attributes };
}

/** Unlike a `<link>`, which comes last in the head, this comes before the page's scripts. */
function preloadEarly({ rel, href, ...options }: Preload): void {
  // Named in an import, it would fail where react-dom lacks it.
  const preload = Reflect.get(ReactDOM, 'preload') as typeof ReactDOM.preload | undefined;
  preload?.(href, options);
}

/** Hands React the preloads that it should place, and returns those that are left to render. */
function placePreloads({ sources, previews, preloads }: ImageTags): Preload[] {
  if (!reactHasResourceHints()) return [...previews, ...preloads];
  // React sends one with no srcset in the Link header, and a gallery's would pass the 4 kB at which nginx gives up.
  for (const preview of previews) preloadEarly({ ...preview, imageSrcSet: escapeForSrcSet(preview.href) });
  // React preloads by itself, except an image in a <picture>.
  if (sources) return preloads;
  if (previews.length === 0) return [];
  // It would put the picture before the next images' previews, and servers answer in order. So it gets one for no medium.
  for (const imagePreload of preloads) preloadEarly({ ...imagePreload, media: 'not all' });
  return preloads;
}

/** An image's tags as React elements. `own` is what the caller adds to the `<img>`, and `after` what it puts beside it. */
export function renderImageTags(tags: ImageTags, own?: object, after?: ReactNode): ReactElement {
  const { image, sources, rules } = tags;
  const element = <img {...own} {...toReactAttributes(image)} />;
  const links = placePreloads(tags);
  // An empty list, or a fragment in a fragment, would cost each image another fiber.
  return (
    <>
      {links.length > 0 && links.map((link, index) => <link key={index} {...toReactAttributes(link)} />)}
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
      {after}
    </>
  );
}
