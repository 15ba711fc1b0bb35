// Pure functions from LazyImage's props to what React renders.
import { version, type ImgHTMLAttributes, type LinkHTMLAttributes } from 'react';
import { blankMarkup } from '../../core/image/blank';
import type { ImageOptions } from '../../core/image/image-loader';
import { passedOn, type Box } from '../../markup/box';
import type { ImportFields, LazyImageProps } from '../../markup/image-props';
import type { Styles } from '../../markup/placeholder';
import { framingOf, intrinsicSizeStyles, servedBackdrop } from '../../markup/served-styles';
import { dependsOnLayout, hasPicture, unmeasuredMarkup, type Markup } from '../../markup/slots';

/** The loader owns these from the first commit on, so React must go on rendering the same ones. */
export interface FirstRender {
  isServed: boolean;
  markup: Markup;
  status: 'waiting' | 'loading';
  loading?: 'lazy' | 'eager';
  styles?: Styles;
}

const OWN_PROPS = [
  'src',
  'srcSet',
  'sizes',
  'sources',
  'loading',
  'priority',
  'fetchPriority',
  'native',
  'retries',
  'fill',
  'blurDataURL',
  'blurWidth',
  'blurHeight',
  'format',
  'orientation',
  'fsPath',
] as const;

/** React 19 knows `fetchPriority` and preloads eager images. So do the 18.3 canaries that Next.js 14 ships. */
function hasResourceHints(): boolean {
  return !/^18\.\d+\.\d+($|-next)/.test(version);
}

export function timingOf({ priority, loading, native }: LazyImageProps): ImageOptions['timing'] {
  if (priority || loading === 'eager') return 'eager';
  return native ? 'native' : 'queued';
}

export function fetchPriorityOf({ fetchPriority, priority }: LazyImageProps): string | undefined {
  return fetchPriority ?? (priority ? 'high' : undefined);
}

export function isBoxKnown({ fill }: LazyImageProps, box: Box): boolean {
  return Boolean(fill || box.ratio);
}

function priorityAttribute(props: LazyImageProps): object {
  return { [hasResourceHints() ? 'fetchPriority' : 'fetchpriority']: fetchPriorityOf(props) };
}

export function firstRenderOf(props: LazyImageProps, box: Box, isServed: boolean): FirstRender {
  const backdrop = isServed ? servedBackdrop(props, framingOf(props.style, box.shape.ratio)) : undefined;
  if (!isServed || !hasPicture(props)) {
    // Until the loader has seen it, `lazy` keeps the browser from the sources of a <picture> that the user put around it.
    const loading = isServed ? undefined : 'lazy';
    return { isServed, markup: blankMarkup(props, box.shape), status: 'waiting', loading, styles: backdrop };
  }
  const isLazy = timingOf(props) !== 'eager';
  const needsIntrinsicSize = isLazy && dependsOnLayout(props) && typeof document === 'undefined';
  return {
    isServed,
    markup: unmeasuredMarkup(props, box.shape, { isLazy, isBoxKnown: isBoxKnown(props, box) }),
    status: 'loading',
    loading: isLazy ? 'lazy' : 'eager',
    styles: needsIntrinsicSize ? { ...intrinsicSizeStyles(box.shape), ...backdrop } : backdrop,
  };
}

export function imageAttributes(
  props: LazyImageProps & ImportFields,
  box: Box,
  first: FirstRender,
): ImgHTMLAttributes<HTMLImageElement> & { 'data-status': string } {
  // Each crop brings its own ratio.
  const hasCrops = props.sources?.some((source) => source.height);
  const ownStyles = box.style && !hasCrops ? { ...box.style, ...first.styles } : first.styles;
  return {
    ...passedOn(props, OWN_PROPS),
    ...priorityAttribute(props),
    width: box.width,
    style: ownStyles ? { ...ownStyles, ...props.style } : props.style,
    'data-status': first.status,
    loading: first.loading,
    sizes: first.markup.sizes,
    srcSet: first.markup.srcSet,
    src: first.markup.src,
  };
}

/** The `<link>` for a served `priority` image that React does not preload by itself. */
export function preloadAttributes(
  props: LazyImageProps,
  first: FirstRender,
): LinkHTMLAttributes<HTMLLinkElement> | undefined {
  if (!props.priority || first.status !== 'loading') return undefined;
  const { markup } = first;
  const [firstSource] = markup.sources;
  // React leaves out an image in a <picture>.
  if (!firstSource && hasResourceHints()) return undefined;
  const { srcSet, sizes } = firstSource ?? markup;
  return {
    ...priorityAttribute(props),
    rel: 'preload',
    as: 'image',
    href: srcSet ? undefined : markup.src,
    imageSrcSet: srcSet,
    imageSizes: sizes,
    type: props.sources?.[0]?.type,
    media: props.sources?.[0]?.media,
    crossOrigin: props.crossOrigin,
    referrerPolicy: props.referrerPolicy,
  };
}
