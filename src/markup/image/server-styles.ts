import type { CSSProperties } from 'react';
import { getPlaceholderStyles, type ImageFit, type Placeholder, type Styles } from '../placeholder';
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

export function openSvgTag(ratio: number): string {
  return `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ${ratio} 1'`;
}

/** Wraps an inline thumbnail in an SVG with the image's exact ratio. The thumbnail's few pixels only come close. */
export function wrapInSvg(thumbnail: string | undefined, ratio: number | undefined): string | undefined {
  if (!ratio || !/^data:[\w/;,+=]+$/.test(thumbnail ?? '')) return undefined;
  return `${openSvgTag(ratio)}><image href='${thumbnail}' width='${ratio}' height='1' preserveAspectRatio='none'/></svg>`;
}

/**
 * The placeholder for server HTML. Only eager images get a thumbnail that is a URL, as the browser would fetch them
 * all. In a browser this returns no styles: hydration keeps the server's, and decoding every blurhash would be slow.
 */
export function getServerPlaceholder(
  { thumbnail, blurhash, color }: Placeholder,
  fit: ImageFit,
  isEager = false,
): Styles {
  if (typeof document !== 'undefined') return {};
  const styles = getPlaceholderStyles(
    { thumbnail: isEager || thumbnail?.startsWith('data:') ? thumbnail : undefined, blurhash },
    fit,
  );
  if (styles.backgroundImage || !color || !isPlainColor(color)) return styles;
  return { backgroundColor: color };
}

export function getImageFit(
  style: CSSProperties | undefined,
  ratio: number | undefined,
  defaultFit?: string,
): ImageFit {
  return { ratio, objectFit: style?.objectFit ?? defaultFit, objectPosition: style?.objectPosition?.toString() };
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
