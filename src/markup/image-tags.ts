// The one way to write an image's HTML: for the static entry, the main entry and the rehype plugin.
import type { ImgHTMLAttributes, LinkHTMLAttributes, SourceHTMLAttributes } from 'react';
import type { PlaceholderRules } from './alternates';
import { passedOn, type Box } from './box';
import type { ImportFields, LazyImageProps } from './image-props';
import type { Styles } from './placeholder';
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

/** One for each `media` query, in its best format. Each rules out the queries before it, as the first that matches wins. */
function preloadsOf(props: LazyImageProps, markup: Markup): ImageTags['preloads'] {
  const preloads: ImageTags['preloads'] = [];
  const queries: string[] = [];
  for (const [index, { srcSet, sizes }] of [...markup.sources, markup].entries()) {
    const { media, type } = props.sources?.[index] ?? {};
    if (media && queries.includes(media)) continue;
    const others = queries.map((query) => `(not (${query}))`);
    preloads.push({
      rel: 'preload',
      as: 'image',
      href: srcSet ? undefined : markup.src,
      imageSrcSet: srcSet,
      imageSizes: sizes,
      type,
      media: others.length > 0 ? [...others, ...(media ? [`(${media})`] : [])].join(' and ') : media,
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
      sizes: markup.sources[index]?.sizes,
      srcSet: markup.sources[index]?.srcSet,
    })),
    rules: alternates?.rules,
    preloads: props.priority && loading === 'eager' ? preloadsOf(props, markup) : [],
  };
}
