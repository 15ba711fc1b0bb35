import { parseRatio } from '../markup/natural-size';
import { DEFAULT_WIDTHS, PREVIEW_QUALITY, PREVIEW_WIDTH, widthsUpTo } from '../widths';

type Format = 'avif' | 'webp';

interface LoaderRequest {
  src: string;
  width: number;
  /** The height at that width, where the ratio is known. */
  height?: number;
  quality?: number;
  /** One of `formats`. Without it, the file is for a browser that can show none of them. */
  format?: Format;
}

export interface RemoteImageOptions {
  /** The image's URL or id, which is passed to `loader`. `null` and `""` mean none, and `undefined` not yet. */
  src: string | null | undefined;
  /** The original's size in pixels, if you know it. */
  width?: number | null;
  height?: number | null;
  /** The ratio to show it in: `16 / 9`, `"16 / 9"` or `"16:9"`. */
  aspectRatio?: number | string;
  /** Gives the URL of the image at a width. Loaders written for next/image fit. */
  loader: (request: LoaderRequest) => string | undefined;
  widths?: readonly number[];
  /** Formats to offer, the best first. */
  formats?: readonly Format[];
  /** Passed to `loader`. */
  quality?: number;
  /** The placeholder: a width to ask `loader` for, a URL, or `false` for none. The default is 32. */
  thumbnail?: number | string | false;
  /** A width to ask `loader` for, `true` for 160, or a URL. It is off by default, as services charge for each size. */
  preview?: number | string | boolean;
}

interface RemoteEntry {
  src: RemoteImageOptions['src'];
  width?: number;
  height?: number;
  aspectRatio?: number | string;
  /** Undefined for an SVG that the loader passes through. */
  srcSet?: string;
  sources?: { type: string; srcSet: string }[];
  thumbnail?: string;
  preview?: string;
}

type Box = Pick<RemoteEntry, 'width' | 'height' | 'aspectRatio'>;

interface SizedImage {
  src: string;
  width: number;
  height: number;
}

const THUMBNAIL_WIDTH = 32;
const SVG = /\.svgz?($|[?#])|^data:image\/svg/i;

function throwInvalid({ src }: RemoteImageOptions, problem: string): never {
  throw new TypeError(`lazylens: remoteImage for ${JSON.stringify(src)}: ${problem}.`);
}

const isPixels = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 1;

function check(options: RemoteImageOptions): void {
  const { src, aspectRatio, loader, widths = DEFAULT_WIDTHS, formats = [] } = options;
  if (typeof (src ?? '') !== 'string') throwInvalid(options, 'src must be a string or null');
  for (const name of ['width', 'height'] as const) {
    // An API gives null or 0 for a size that it does not know.
    const value = options[name] ?? 0;
    if (value !== 0 && !isPixels(value)) throwInvalid(options, `${name} must be a number of pixels, not "${value}"`);
  }
  if (aspectRatio && !parseRatio(aspectRatio)) {
    throwInvalid(options, `aspectRatio must be a ratio such as 16 / 9, not "${aspectRatio}"`);
  }
  if (typeof loader !== 'function') throwInvalid(options, 'loader must be a function that returns a URL');
  if (!Array.isArray(widths) || widths.length === 0 || !widths.every(isPixels)) {
    throwInvalid(options, 'widths must be a list of numbers of pixels');
  }
  if (!Array.isArray(formats) || !formats.every((format) => format === 'avif' || format === 'webp')) {
    throwInvalid(options, 'formats must be a list of "avif" and "webp"');
  }
  for (const name of ['thumbnail', 'preview'] as const) {
    const value = options[name] ?? false;
    const isValid = isPixels(value) || typeof value === 'string' || typeof value === 'boolean';
    if (!isValid) throwInvalid(options, `${name} must be a width in pixels or a URL`);
  }
}

/** With both sides and an `aspectRatio`, it is the largest part of the original that has this ratio. */
function getBox({ width, height, aspectRatio }: RemoteImageOptions): Box {
  const ratio = parseRatio(aspectRatio)?.ratio;
  if (!ratio) return { ...(width && { width }), ...(height && { height }) };
  const widest = Math.min(width || Infinity, (height || Infinity) * ratio);
  return widest === Infinity ? { aspectRatio } : { width: Math.round(widest), height: Math.round(widest / ratio) };
}

/** In a `srcset` a space ends a URL, and so does a comma at either end. Image services need the other commas. */
function urlAt(options: RemoteImageOptions, request: Omit<LoaderRequest, 'src'>): string {
  const { src, width, height, aspectRatio, quality } = options;
  const ratio = parseRatio(aspectRatio)?.ratio ?? (width && height && width / height);
  const size = ratio ? { height: Math.max(1, Math.round(request.width / ratio)) } : {};
  const url = options.loader({ src: src!, quality, ...size, ...request });
  if (typeof url !== 'string' || url.trim() === '') {
    throwInvalid(options, `the loader returned no URL for the width ${request.width}`);
  }
  return url.trim().replace(/\s|^,|,$/g, encodeURIComponent);
}

function getSrcSet(options: RemoteImageOptions, widths: number[], format?: Format): string {
  return widths.map((width) => `${urlAt(options, { width, ...(format && { format }) })} ${width}w`).join(', ');
}

function getThumbnail(options: RemoteImageOptions, maxWidth: number): string | false {
  const { thumbnail } = options;
  if (typeof thumbnail === 'string' || thumbnail === false) return thumbnail;
  return urlAt(options, { width: typeof thumbnail === 'number' ? thumbnail : Math.min(THUMBNAIL_WIDTH, maxWidth) });
}

function getPreview(options: RemoteImageOptions, widest: number): string | false {
  // A service may accept only the quality that the user has named.
  const { preview, quality = PREVIEW_QUALITY } = options;
  if (!preview) return false;
  if (typeof preview === 'string') return preview;
  const width = preview === true ? PREVIEW_WIDTH : preview;
  const isWorthwhile = widest > (preview === true ? 2 * width : width);
  return isWorthwhile && urlAt(options, { width, quality });
}

/** The entry of an image that an image service resizes. Plain data, which spreads into `LazyImage`. */
export function remoteImage(options: RemoteImageOptions & SizedImage): RemoteEntry & SizedImage;
export function remoteImage(options: RemoteImageOptions): RemoteEntry;
export function remoteImage(options: RemoteImageOptions): RemoteEntry {
  check(options);
  const box = getBox(options);
  if (!options.src) return { src: options.src, ...box };
  const maxWidth = Math.floor(box.width ?? Infinity);
  const widths = widthsUpTo(maxWidth, (options.widths ?? DEFAULT_WIDTHS).map(Math.round));
  const widest = widths.at(-1)!;
  const srcSet = getSrcSet(options, widths);
  const src = urlAt(options, { width: widest });
  const thumbnail = getThumbnail(options, maxWidth);

  // The loader is asked for no width but those that were named, as it may refuse the others.
  const hasTinyFile = thumbnail && typeof options.thumbnail !== 'string';
  const narrowest = Math.min(widths[0]!, hasTinyFile ? Number(options.thumbnail) || THUMBNAIL_WIDTH : Infinity);
  const isPassedThrough = urlAt(options, { width: narrowest }) === src;
  // Most services pass an SVG through.
  if (isPassedThrough && (SVG.test(options.src) || SVG.test(src))) return { src, ...box };
  // A service may round widths to its own steps. Equal URLs prove a fault only for a much wider image.
  if (isPassedThrough && widest >= 4 * narrowest) {
    throwInvalid(options, `the loader ignores the width: it returned "${src}" for both ${narrowest} and ${widest}`);
  }
  const sources = options.formats?.map((format) => ({
    type: `image/${format}`,
    srcSet: getSrcSet(options, widths, format),
  }));
  const preview = getPreview(options, widest);
  return {
    src,
    ...box,
    srcSet,
    ...(sources?.length && { sources }),
    ...(thumbnail && { thumbnail }),
    ...(preview && { preview }),
  };
}
