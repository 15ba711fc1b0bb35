import type { ReactNode } from 'react';
import type { Camera } from '../manifest';
import { resolveProps, type LazyImageProps } from '../markup/image/image-props';
import { parseSafeUrl } from '../markup/url';

/** What an item may hold for its tile, beside its image. */
export interface TileFields {
  /** Shown with the image, in a `<figure>`. */
  caption?: ReactNode;
  /** Makes the image a link. With a lightbox, a plain click still opens that. */
  href?: string;
  /** Makes the item a video, and `src` that video's URL. */
  poster?: string;
  /** A video's length in seconds. */
  duration?: number;
  /** Who made it. The lightbox shows it. */
  credit?: string;
  /** The lightbox shows it. */
  camera?: Camera;
  /** Names the item in a link to it. Without it, `id` or else `src` does. */
  path?: string;
  /** Where this text changes, the gallery starts a new block under a heading. */
  section?: string;
}

/** A gallery's items. In an album in pages, those that are not loaded are undefined. */
export type Items<T = LazyImageProps> = readonly (T | undefined)[];

export interface ItemVideo {
  src: string;
  poster: string;
  duration?: number;
}

const IMAGE_URL = /\.(jpe?g|png|gif|webp|avif|svg)($|[?#])/i;

/** Also checks `src`, because an image's item may use `poster` for other data, such as who posted it. */
export function getItemVideo(item: LazyImageProps): ItemVideo | undefined {
  const { src, srcSet, poster, duration } = item as LazyImageProps & Record<string, unknown>;
  if (typeof poster !== 'string' || typeof src !== 'string') return undefined;
  if (!poster || srcSet || IMAGE_URL.test(src)) return undefined;
  return { src, poster, duration: typeof duration === 'number' && duration > 0 ? duration : undefined };
}

const IMAGE_PROP = new RegExp(
  `^(${[
    'src|srcSet|sizes|sources|alternates|alt|width|height|loading|decoding|fetchPriority|crossOrigin|referrerPolicy|useMap',
    'thumbnail|blurhash|color|blurDataURL|aspectRatio|fallback|offset|retries|maxDensity|priority|preloadPreview|native|keepPrevious|ref',
    'id|className|style|title|lang|dir|role|tabIndex|hidden|draggable|translate|inert|slot|part|itemProp|elementtiming',
    '(aria|data)-.+',
  ].join('|')})$`,
);

export function isImageProp([name, value]: [string, unknown]): boolean {
  // A database row may use `preview` for an excerpt, so text with spaces is not taken for a URL.
  if (name === 'preview') return typeof value === 'string' && !/\s/.test(value);
  return IMAGE_PROP.test(name) || (/^on[A-Z]/.test(name) && typeof value === 'function');
}

/** Items are often database rows. Their other fields, such as a price, must not become attributes. */
export function pickImageProps(item: LazyImageProps): LazyImageProps {
  const props = Object.fromEntries(Object.entries(item).filter(isImageProp)) as unknown as LazyImageProps;
  const video = getItemVideo(item);
  return video ? { ...props, src: video.poster } : props;
}

function isTextOrElement(part: unknown): boolean {
  return typeof part === 'string' || typeof part === 'number' || '$$typeof' in Object(part);
}

/** A fragment from a server component arrives as an array, which may also contain `false` or `null`. */
function isRenderable(value: unknown): boolean {
  const parts = [value].flat(Infinity).filter((part) => (part ? part !== true : part === 0));
  return parts.length > 0 && parts.every(isTextOrElement);
}

/** Ignores a `caption` or `href` of the wrong type, as an item may use these names for other data. */
export function getTileFields(item: object): Pick<TileFields, 'caption' | 'href'> {
  const { caption, href } = item as Record<string, unknown>;
  return {
    caption: isRenderable(caption) ? (caption as ReactNode) : undefined,
    href: typeof href === 'string' && href !== '' && parseSafeUrl(href) ? href : undefined,
  };
}

/** Identifies an item: in links to it, and as the key of its tile and slide when the list or its URL changes. */
export function getItemName(item: LazyImageProps): string {
  const { path, id } = item as { path?: unknown; id?: unknown };
  if (typeof path === 'string' && path !== '') return path;
  if ((typeof id === 'string' && id !== '') || typeof id === 'number') return String(id);
  return (typeof item.src === 'string' ? item.src : resolveProps(item).src) ?? item.srcSet ?? '';
}

/** -1 if no loaded item has the name. If several do, the one at `preferred` wins. */
export function findIndexByName(items: Items, name: string, preferred = 0): number {
  const hasName = (item: Items[number]): boolean => item !== undefined && getItemName(item) === name;
  const index = hasName(items[preferred]) ? preferred : items.findIndex(hasName);
  // An accented letter can be one code point or two, as in macOS file names, so compare normalised too.
  const composed = name.normalize();
  if (index >= 0 || composed === name.normalize('NFD')) return index;
  return items.findIndex((item) => item !== undefined && getItemName(item).normalize() === composed);
}

/** The matching item's own spelling of the name. */
export function findName(items: Items, name: string): string | undefined {
  const item = items[findIndexByName(items, name)];
  return item && getItemName(item);
}
