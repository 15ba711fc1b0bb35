// Builds an image's HTML attributes. The static entry, the main entry and the rehype plugin all use it.
import type { ImgHTMLAttributes, SourceHTMLAttributes } from 'react';
import type { PlaceholderRules } from './alternates';
import { omitOwnProps, type Sizing } from '../box';
import type { ResolvedProps } from './image-props';
import type { Styles } from '../placeholder';
import { createImagePreloads, type Preload } from './preloads';
import { intrinsicSizeStyles } from './server-styles';
import { dependsOnLayout, getUnmeasuredMarkup, type Markup } from './source-sets';

/** The attributes and styles that an image is first rendered with. */
export interface InitialMarkup {
  markup: Markup;
  loading?: 'lazy' | 'eager';
  styles?: Styles;
  /** Preloads for the previews that `styles` draws without a script. */
  previews?: Preload[];
}

/** The attributes of each element, with React's prop names. */
export interface ImageTags {
  image: ImgHTMLAttributes<HTMLImageElement> & { 'data-alternates'?: string };
  /** If present, the image goes inside a `<picture>`. */
  sources?: SourceHTMLAttributes<HTMLSourceElement>[];
  /** The `<picture>` must bring `PROSE_RULE`. */
  needsProseRule?: boolean;
  /** The placeholders of the alternates. */
  rules?: PlaceholderRules['rules'];
  /** Preloads that should be requested before any full-size image. */
  previews: Preload[];
  preloads: Preload[];
}

const OWN_PROPS = [
  'src',
  'srcSet',
  'sizes',
  'sources',
  'alternates',
  'loading',
  'priority',
  'preloadPreview',
  'fetchPriority',
  'native',
  'keepPrevious',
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

export function isEager({ priority, loading }: ResolvedProps): boolean {
  return Boolean(priority) || loading === 'eager';
}

export function getFetchPriority({ fetchPriority, priority }: ResolvedProps): ResolvedProps['fetchPriority'] {
  return fetchPriority ?? (priority ? 'high' : undefined);
}

export function isBoxKnown({ fill }: ResolvedProps, sizing: Sizing): boolean {
  return Boolean(fill || sizing.ratio);
}

/** Markup with the real sources, which the browser loads without our script. */
export function getServerMarkup(
  props: ResolvedProps,
  sizing: Sizing,
  placeholder: Styles,
  isLazy = !isEager(props),
): InitialMarkup {
  return {
    markup: getUnmeasuredMarkup(props, sizing.naturalSize, { isLazy, isBoxKnown: isBoxKnown(props, sizing) }),
    loading: isLazy ? 'lazy' : 'eager',
    styles:
      isLazy && dependsOnLayout(props) ? { ...intrinsicSizeStyles(sizing.naturalSize), ...placeholder } : placeholder,
  };
}

export function imageTags(
  props: ResolvedProps,
  sizing: Sizing,
  { markup, loading, styles, previews = [] }: InitialMarkup,
  alternates?: PlaceholderRules,
): ImageTags {
  // A <source> with its own height has its own ratio, which `aspect-ratio` would override.
  const hasCrops = props.sources?.some((source) => source.height);
  return {
    image: {
      ...omitOwnProps(props, OWN_PROPS),
      fetchPriority: getFetchPriority(props),
      'data-alternates': alternates?.id,
      width: sizing.width,
      style: { ...(hasCrops ? undefined : sizing.style), ...styles, ...props.style },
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
    needsProseRule: props.style?.margin === undefined && !props.fill,
    rules: alternates?.rules,
    previews,
    preloads: props.priority && loading === 'eager' ? createImagePreloads(props, markup, getFetchPriority(props)) : [],
  };
}
