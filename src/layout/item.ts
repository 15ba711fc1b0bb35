import type { ReactNode } from 'react';
import type { Camera } from '../manifest';
import { resolveProps, type AcceptedImageProps } from '../markup/image/image-props';
import { parseSafeUrl } from '../markup/url';

/** What an item may hold for its tile, beside its picture. */
export interface TileFields {
  /** Shown with the picture, in a `<figure>`. */
  caption?: ReactNode;
  /** Makes the picture a link. With a lightbox, a plain click still opens that. */
  href?: string;
  /** Makes the item a clip, whose `src` is then the video. */
  poster?: string;
  /** A clip's length in seconds. */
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

/** A gallery's items. An album in pages has gaps where they are not loaded. */
export type Items<T = AcceptedImageProps> = readonly (T | undefined)[];

export interface ItemVideo {
  src: string;
  poster: string;
  duration?: number;
}

const IMAGE_URL = /\.(jpe?g|png|gif|webp|avif|svg)($|[?#])/i;

/** A picture may come with a `poster` that is other data, such as who posted it. */
export function getItemVideo(item: AcceptedImageProps): ItemVideo | undefined {
  const { src, srcSet, poster, duration } = item as AcceptedImageProps & Record<string, unknown>;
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
  // A row may use this name for the first words of a text.
  if (name === 'preview') return typeof value === 'string' && !/\s/.test(value);
  return IMAGE_PROP.test(name) || (/^on[A-Z]/.test(name) && typeof value === 'function');
}

/** Items are often rows of a database. Their other data, such as a price, must not become attributes. */
export function pickImageProps(item: AcceptedImageProps): AcceptedImageProps {
  const props = Object.fromEntries(Object.entries(item).filter(isImageProp)) as unknown as AcceptedImageProps;
  const video = getItemVideo(item);
  return video ? { ...props, src: video.poster } : props;
}

function isTextOrElement(part: unknown): boolean {
  return typeof part === 'string' || typeof part === 'number' || '$$typeof' in Object(part);
}

/** A server component sends a fragment as a list, which may hold a `false` or a `null` too. */
function isRenderable(value: unknown): boolean {
  const parts = [value].flat(Infinity).filter((part) => (part ? part !== true : part === 0));
  return parts.length > 0 && parts.every(isTextOrElement);
}

/** An item may use these names for data of another kind, which is then left alone. */
export function getTileFields(item: object): Pick<TileFields, 'caption' | 'href'> {
  const { caption, href } = item as Record<string, unknown>;
  return {
    caption: isRenderable(caption) ? (caption as ReactNode) : undefined,
    href: typeof href === 'string' && href !== '' && parseSafeUrl(href) ? href : undefined,
  };
}

/** An item's identity: in a link to it, and for its tile and its slide when the list or its URL changes. */
export function getItemName(item: AcceptedImageProps): string {
  const { path, id } = item as { path?: unknown; id?: unknown };
  if (typeof path === 'string' && path !== '') return path;
  if ((typeof id === 'string' && id !== '') || typeof id === 'number') return String(id);
  return (typeof item.src === 'string' ? item.src : resolveProps(item).src) ?? item.srcSet ?? '';
}

/** It is -1 if no loaded item has the name. Of several that do, the one at `preferred` wins. */
export function findIndexByName(items: Items, name: string, preferred = 0): number {
  const hasName = (item: Items[number]): boolean => item !== undefined && getItemName(item) === name;
  const index = hasName(items[preferred]) ? preferred : items.findIndex(hasName);
  // An accent may be a part of its letter, or follow it, as in the names of files on a Mac.
  const composed = name.normalize();
  if (index >= 0 || composed === name.normalize('NFD')) return index;
  return items.findIndex((item) => item !== undefined && getItemName(item).normalize() === composed);
}

/** The name of that item as it spells it. */
export function findName(items: Items, name: string): string | undefined {
  const item = items[findIndexByName(items, name)];
  return item && getItemName(item);
}
