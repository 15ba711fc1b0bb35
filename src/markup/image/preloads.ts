// The <link> elements that ask for a picture or a preview before the page has a layout.
import type { LinkHTMLAttributes } from 'react';
import type { LazyImageProps } from './image-props';
import type { Markup } from './source-sets';

export type Preload = Pick<
  LinkHTMLAttributes<HTMLLinkElement>,
  'rel' | 'imageSrcSet' | 'imageSizes' | 'type' | 'media' | 'fetchPriority' | 'crossOrigin' | 'referrerPolicy'
> & { as: 'image'; href: string };

/** Only a condition can be negated inside another query. A preload is for a screen, so a media type is true or false. */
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

/** One for each `media` query. Each rules out the queries before it, as the first that matches wins. */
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

/** Each crop is preloaded in its best format. */
export function createImagePreloads(
  props: LazyImageProps,
  markup: Markup,
  fetchPriority: Preload['fetchPriority'],
): Preload[] {
  const choices = [...markup.sources, markup].map(({ srcSet, sizes }, index) => {
    const { media, type } = props.sources?.[index] ?? {};
    // React 19 moves a link to the head only if it has one. Browsers that know `imagesrcset` do not fetch it.
    const href = srcSet ? /\S*[^\s,]/.exec(srcSet)?.[0] : markup.src;
    return { href, imageSrcSet: srcSet, imageSizes: sizes, type, media, fetchPriority };
  });
  return createPreloads(props, choices);
}
