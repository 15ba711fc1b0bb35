import type { CSSProperties } from 'react';
import { getPlaceholderStyles, type ImageFit, type Placeholder, type Styles } from '../placeholder';
import type { NaturalSize } from '../natural-size';

/** The styles that server HTML may hold for us. */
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

/** In a style attribute a semicolon would start a new declaration, and url() a request. */
export function isPlainColor(color: string): boolean {
  return !/[^\w#(),.%/ -]|url/i.test(color);
}

export function openSvgTag(ratio: number): string {
  return `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ${ratio} 1'`;
}

/** An inline thumbnail in an SVG of the picture's exact ratio, which a few pixels do not have. */
export function wrapInSvg(thumbnail: string | undefined, ratio: number | undefined): string | undefined {
  if (!ratio || !/^data:[\w/;,+=]+$/.test(thumbnail ?? '')) return undefined;
  return `${openSvgTag(ratio)}><image href='${thumbnail}' width='${ratio}' height='1' preserveAspectRatio='none'/></svg>`;
}

/**
 * The placeholder for server HTML. A thumbnail with a URL is only for what loads at once, as the browser would fetch all.
 * In a browser the values are not worked out: hydration keeps the server's, and a hash is decoded only when near.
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

/** Which of the element's served styles are ours, and not the user's. */
export function getOwnServerStyles(style: CSSProperties = {}): string[] {
  const isSetByUser = (name: (typeof SERVER_STYLE_NAMES)[number]): boolean =>
    style?.[name] !== undefined || (name.startsWith('background') && style?.background !== undefined);
  return SERVER_STYLE_NAMES.filter((name) => !isSetByUser(name));
}

/** `sizes="auto"` makes browsers ignore the picture's size and take 300×150, unless this names another. */
export function intrinsicSizeStyles({ width, ratio }: NaturalSize): Styles {
  return width && ratio ? { containIntrinsicSize: `${width}px ${Number((width / ratio).toFixed(2))}px` } : {};
}
