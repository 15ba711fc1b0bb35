import type { CSSProperties, ReactNode } from 'react';
import type { Placeholder } from './placeholder';
import { getNaturalSize, parseRatio, type NaturalSize } from './natural-size';
import { developmentWarnings } from './warn';

/** What LazyImage, LazyVideo and LazyIframe have in common. */
export interface LazyBoxProps extends Placeholder {
  /** Gives the box this ratio, for when width and height are unknown: `16 / 9`, `"16 / 9"` or `"16:9"`. */
  aspectRatio?: number | string;
  /** Shown in the same box when loading has failed. */
  fallback?: ReactNode;
  /** How many pixels from the viewport loading may start. The default follows the speed of the connection. */
  offset?: number;
}

export interface SizeProps extends Pick<LazyBoxProps, 'aspectRatio'> {
  width?: number | string;
  height?: number | string;
  style?: CSSProperties;
}

/** The size of an image and of its element, as far as the props give it. */
export interface Sizing {
  /** The image's own size, as far as it is known. */
  naturalSize: NaturalSize;
  /** The box's width ÷ height, where it is known. */
  ratio?: number;
  /** Goes into the `width` attribute, which any stylesheet can override. */
  width?: number | string;
  /** Set only when there is an `aspectRatio` prop. */
  style?: CSSProperties;
}

export function getSizing(component: string, props: SizeProps): Sizing {
  const { width, height, aspectRatio, style } = props;
  const forced = parseRatio(aspectRatio);
  developmentWarnings()?.warnOfBadProps(component, props, forced);
  const styledRatio = (forced ?? parseRatio(style?.aspectRatio))?.ratio;
  const naturalSize = getNaturalSize(props, styledRatio);
  const fillsContainer = forced && !width && !height && !style?.height;
  return {
    naturalSize,
    ratio: styledRatio ?? naturalSize.ratio,
    width: fillsContainer ? '100%' : width,
    style: forced && { aspectRatio: forced.css },
  };
}

export function pickPlaceholder({ thumbnail, blurhash, color }: Placeholder): Placeholder {
  return { thumbnail, blurhash, color };
}

/** Props that must not become attributes: those of `LazyBoxProps`, and the extra fields of an entry. */
const NON_ATTRIBUTE_PROPS = [
  'aspectRatio',
  'fallback',
  'offset',
  'thumbnail',
  'blurhash',
  'color',
  'preview',
  'date',
  'caption',
  'credit',
  'camera',
  'duration',
  'path',
  'section',
];

/** The props to pass to the element: all except `NON_ATTRIBUTE_PROPS` and the component's `own`. */
export function omitOwnProps<P extends object, K extends keyof P>(
  props: P,
  own: readonly K[],
): Omit<P, K | keyof LazyBoxProps> {
  const rest = {} as P;
  for (const name in props) {
    if (!NON_ATTRIBUTE_PROPS.includes(name) && !own.includes(name as PropertyKey as K)) rest[name] = props[name];
  }
  return rest;
}
