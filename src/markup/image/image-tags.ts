// The one way to write an image's HTML: for the static entry, the main entry and the rehype plugin.
import type { ImgHTMLAttributes, LinkHTMLAttributes, SourceHTMLAttributes } from 'react';
import type { PlaceholderRules } from './alternates';
import { passedOn, type Box } from '../box';
import type { ImportFields, LazyImageProps } from './image-props';
import type { Styles } from '../placeholder';
import { intrinsicSizeStyles } from './served-styles';
import { dependsOnLayout, unmeasuredMarkup, type Markup } from './slots';

/** What an image holds when it comes into the page. */
export interface Content {
  markup: Markup;
  loading?: 'lazy' | 'eager';
  styles?: Styles;
}

/** The attributes of each element, by React's names. */
export interface ImageTags {
  image: ImgHTMLAttributes<HTMLImageElement> & { 'data-alternates'?: string };
  /** With them, the image is in a `<picture>`. */
  sources?: SourceHTMLAttributes<HTMLSourceElement>[];
  /** The placeholders of the alternates. */
  rules?: PlaceholderRules['rules'];
  preloads: LinkHTMLAttributes<HTMLLinkElement>[];
}

const OWN_PROPS = [
  'src',
  'srcSet',
  'sizes',
  'sources',
  'alternates',
  'loading',
  'priority',
  'fetchPriority',
  'native',
  'retries',
  'maxDensity',
  'fill',
  'blurDataURL',
  'blurWidth',
  'blurHeight',
  'format',
  'orientation',
  'fsPath',
  'propagation',
] as const;

export function isEager({ priority, loading }: LazyImageProps): boolean {
  return Boolean(priority) || loading === 'eager';
}

export function fetchPriorityOf({ fetchPriority, priority }: LazyImageProps): LazyImageProps['fetchPriority'] {
  return fetchPriority ?? (priority ? 'high' : undefined);
}

export function isBoxKnown({ fill }: LazyImageProps, box: Box): boolean {
  return Boolean(fill || box.ratio);
}

/** The real picture, for the browser to load by itself. */
export function servedContent(props: LazyImageProps, box: Box, placeholder: Styles): Content {
  const isLazy = !isEager(props);
  return {
    markup: unmeasuredMarkup(props, box.shape, { isLazy, isBoxKnown: isBoxKnown(props, box) }),
    loading: isLazy ? 'lazy' : 'eager',
    styles: isLazy && dependsOnLayout(props) ? { ...intrinsicSizeStyles(box.shape), ...placeholder } : placeholder,
  };
}

/** Only a condition can be negated inside another query. A preload is for a screen, so a media type is true or false. */
function conditionOf(media: string): string {
  const always = '(min-width:0)';
  const conditions = media.split(/,(?![^(]*\))/).map((query) => {
    const [, not, type, rest] = /^\s*(?:only\s+|(not\s+))?(?!not\b)(\w+)(.*)/is.exec(query) ?? [];
    if (!type) return `(${query})`;
    const condition = /^(screen|all)$/i.test(type) ? `(${always}${rest})` : `(not ${always})`;
    return not ? `(not ${condition})` : condition;
  });
  return `(${conditions.join(' or ')})`;
}

/** One for each `media` query, in its best format. Each rules out the queries before it, as the first that matches wins. */
function preloadsOf(props: LazyImageProps, markup: Markup): ImageTags['preloads'] {
  const preloads: ImageTags['preloads'] = [];
  const queries: string[] = [];
  for (const [index, { srcSet, sizes }] of [...markup.sources, markup].entries()) {
    const { media, type } = props.sources?.[index] ?? {};
    if (media && queries.includes(media)) continue;
    const others = queries.map((query) => `(not ${conditionOf(query)})`);
    preloads.push({
      rel: 'preload',
      as: 'image',
      // React 19 moves a link to the head only if it has one. Browsers that know `imagesrcset` do not fetch it.
      href: srcSet ? /\S*[^\s,]/.exec(srcSet)?.[0] : markup.src,
      imageSrcSet: srcSet,
      imageSizes: sizes,
      type,
      media: others.length > 0 ? [...others, ...(media ? [conditionOf(media)] : [])].join(' and ') : media,
      fetchPriority: fetchPriorityOf(props),
      crossOrigin: props.crossOrigin,
      referrerPolicy: props.referrerPolicy,
    });
    if (!media) break;
    queries.push(media);
  }
  return preloads;
}

export function imageTags(
  props: LazyImageProps & ImportFields,
  box: Box,
  { markup, loading, styles }: Content,
  alternates?: PlaceholderRules,
): ImageTags {
  // Each crop brings its own ratio.
  const hasCrops = props.sources?.some((source) => source.height);
  return {
    image: {
      ...passedOn(props, OWN_PROPS),
      fetchPriority: fetchPriorityOf(props),
      'data-alternates': alternates?.id,
      width: box.width,
      style: { ...(hasCrops ? undefined : box.style), ...styles, ...props.style },
      loading,
      sizes: markup.sizes,
      srcSet: markup.srcSet,
      src: markup.src,
    },
    sources: props.sources?.map((source, index) => ({
      ...source,
      hidden: true,
      preview: undefined,
      sizes: markup.sources[index]?.sizes,
      srcSet: markup.sources[index]?.srcSet,
    })),
    rules: alternates?.rules,
    preloads: props.priority && loading === 'eager' ? preloadsOf(props, markup) : [],
  };
}
