// The <link> elements that request an image or a preview before the page is laid out.
import type { LinkHTMLAttributes } from 'react';
import type { LazyImageProps } from './image-props';
import type { Markup } from './source-sets';

export type Preload = Pick<
  LinkHTMLAttributes<HTMLLinkElement>,
  'rel' | 'imageSrcSet' | 'imageSizes' | 'type' | 'media' | 'fetchPriority' | 'crossOrigin' | 'referrerPolicy'
> & { as: 'image'; href: string };

/** Rewrites a media query so that it can follow `not`, which takes no media type. `screen` and `all` count as true. */
function toMediaCondition(media: string): string {
  const always = '(min-width:0)';
  const conditions = media.split(/,(?![^(]*\))/).map((query) => {
    const [, not, type, rest] = /^\s*(?:only\s+|(not\s+))?(?!not\b)(\w+)(.*)/is.exec(query) ?? [];
    if (!type) return `(${query})`;
    const condition = /^(screen|all)$/i.test(type) ? `(${always}${rest})` : `(not ${always})`;
    return not ? `(not ${condition})` : condition;
  });
  return `(${conditions.join(' or ')})`;
}

/** One preload for each `media` query. Each excludes the earlier queries, as only the first match is shown. */
export function createPreloads(
  { crossOrigin, referrerPolicy }: LazyImageProps,
  choices: Partial<Preload>[],
): Preload[] {
  const preloads: Preload[] = [];
  const queries: string[] = [];
  for (const choice of choices) {
    const { media, href } = choice;
    if (media && queries.includes(media)) continue;
    const others = queries.map((query) => `(not ${toMediaCondition(query)})`);
    const exclusiveMedia =
      others.length > 0 ? [...others, ...(media ? [toMediaCondition(media)] : [])].join(' and ') : media;
    if (href) {
      preloads.push({
        rel: 'preload',
        as: 'image',
        ...choice,
        href,
        media: exclusiveMedia,
        crossOrigin,
        referrerPolicy,
      });
    }
    if (!media) break;
    queries.push(media);
  }
  return preloads;
}

/** For each media query, only the best format is preloaded. */
export function createImagePreloads(
  props: LazyImageProps,
  markup: Markup,
  fetchPriority: Preload['fetchPriority'],
): Preload[] {
  const choices = [...markup.sources, markup].map(({ srcSet, sizes }, index) => {
    const { media, type } = props.sources?.[index] ?? {};
    // React 19 hoists a link into the head only if it has an href. Browsers that support `imagesrcset` ignore it.
    const href = srcSet ? /\S*[^\s,]/.exec(srcSet)?.[0] : markup.src;
    return { href, imageSrcSet: srcSet, imageSizes: sizes, type, media, fetchPriority };
  });
  return createPreloads(props, choices);
}
