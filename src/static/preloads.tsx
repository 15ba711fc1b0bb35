import { version, type ReactNode } from 'react';
import * as ReactDOM from 'react-dom';
import { escapeForSrcSet } from '../markup/candidates';
import type { ImageTags } from '../markup/image/image-tags';
import type { Preload } from '../markup/image/preloads';

type PreloadTags = Pick<ImageTags, 'sources' | 'previews' | 'preloads'>;

/** React 19 knows `fetchPriority` and preloads eager images. So do the 18.3 canaries that Next.js 14 ships. */
export function reactHasResourceHints(): boolean {
  return !/^18\.\d+\.\d+($|-next)/.test(version);
}

export function toReactAttributes({ fetchPriority, ...attributes }: { fetchPriority?: string }): object {
  return { [reactHasResourceHints() ? 'fetchPriority' : 'fetchpriority']: fetchPriority, ...attributes };
}

/** React puts this before the page's scripts. A rendered `<link>` would come last in the head. */
function preloadEarly({ rel, href, ...options }: Preload): void {
  // A named import would fail on React 18, where react-dom has no `preload`.
  const preload = Reflect.get(ReactDOM, 'preload') as typeof ReactDOM.preload | undefined;
  preload?.(href, options);
}

/** Passes React the preloads that must come early, and returns the rest, to be rendered as `<link>`. */
function placePreloads({ sources, previews, preloads }: PreloadTags): Preload[] {
  if (!reactHasResourceHints()) return [...previews, ...preloads];
  // The canaries' `preload()` drops `media`, and would fetch every alternate.
  const keepsMedia = !version.startsWith('18.');
  const links = previews.filter(({ media }) => media && !keepsMedia);
  for (const preview of previews) {
    // Without a srcset, React sends a preload in the Link header, and a gallery would exceed nginx's 4 kB header limit.
    if (!links.includes(preview)) preloadEarly({ ...preview, imageSrcSet: escapeForSrcSet(preview.href) });
  }
  // React preloads eager images itself, except inside a <picture>.
  if (sources) return [...links, ...preloads];
  if (previews.length === 0 || !keepsMedia) return [];
  // React's own preload would come before the next images' previews, and servers respond in order. Claiming it with
  // `media="not all"` makes it fetch nothing, and the real one is rendered as a <link>.
  for (const imagePreload of preloads) preloadEarly({ ...imagePreload, media: 'not all' });
  return preloads;
}

export function renderPreloads(tags: PreloadTags): ReactNode {
  const links = placePreloads(tags);
  // An empty array would cost each image another React fiber.
  return links.length > 0 && links.map((link, index) => <link key={index} {...toReactAttributes(link)} />);
}
