import type { CSSProperties } from 'react';
import { fillsBox, type ServerFit } from '../fit';
import { getBackgroundStyles, openSvgTag, type Styles } from '../placeholder';
import type { NaturalSize } from '../natural-size';

/** The inline styles that we may have put in server HTML. */
const SERVER_STYLE_NAMES = [
  'backgroundColor',
  'backgroundImage',
  'backgroundSize',
  'backgroundPosition',
  'backgroundRepeat',
  'backgroundOrigin',
  'backgroundClip',
  'backgroundAttachment',
  'containIntrinsicSize',
] as const;

/** Guards against injection: in a style attribute, `;` would start a declaration and url() a request. */
export function isPlainColor(color: string): boolean {
  return !/[^\w#(),.%/ -]|url/i.test(color);
}

/**
 * An inline thumbnail as SVG, stretched to the `viewBox`, as its few pixels only come close to the image's ratio. An
 * app that asks for `contain` may have given the size of the box, so there it keeps its own ratio.
 */
export function drawThumbnail(thumbnail: string | undefined, fit: ServerFit): string | undefined {
  if (!/^data:[\w/;,+=]+$/.test(thumbnail ?? '')) return undefined;
  const stretch = fit.isUnknown || fillsBox(fit) ? " preserveAspectRatio='none'" : '';
  return `<image href='${thumbnail}' width='100%25' height='1'${stretch}/>`;
}

export interface ServerOptions {
  /** Only then does it get a thumbnail that is a URL, as the browser would fetch them all. */
  isEager?: boolean;
  /** For LCP, Chromium counts a small bitmap by its pixels and an SVG by its box. */
  mayBeLargest?: boolean;
  /** The thumbnail's own ratio is close enough to the image's. */
  hasRightRatio?: boolean;
}

export function getServerBackground(
  url: string | undefined,
  fit: ServerFit,
  options: ServerOptions,
): Styles | undefined {
  const { isEager, mayBeLargest, hasRightRatio } = options;
  if (!url || !(isEager || url.startsWith('data:'))) return undefined;
  // An SVG costs the browser over a millisecond, so it is only for the images that need one.
  const { ratio } = fit;
  const drawing = ratio && (mayBeLargest || !(fillsBox(fit) || hasRightRatio)) && drawThumbnail(url, fit);
  return getBackgroundStyles(drawing ? `${openSvgTag(ratio)}>${drawing}</svg>` : url, fit);
}

/** The names of the server-rendered styles that we set, and not the user. */
export function getOwnServerStyles(style: CSSProperties = {}): string[] {
  const isSetByUser = (name: (typeof SERVER_STYLE_NAMES)[number]): boolean =>
    style?.[name] !== undefined || (name.startsWith('background') && style?.background !== undefined);
  return SERVER_STYLE_NAMES.filter((name) => !isSetByUser(name));
}

/** With `sizes="auto"`, browsers ignore the image's size and use 300×150, unless this style gives another. */
export function intrinsicSizeStyles({ width, ratio }: NaturalSize): Styles {
  return width && ratio ? { containIntrinsicSize: `${width}px ${Number((width / ratio).toFixed(2))}px` } : {};
}
