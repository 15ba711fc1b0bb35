import { DEFAULT_WIDTHS, PREVIEW_QUALITY, PREVIEW_WIDTH, widthsUpTo } from '../widths';

export interface RemoteImageOptions {
  /** The image's URL or id, which is passed to `loader`. */
  src: string;
  /** The original's size in pixels. */
  width: number;
  height: number;
  /** Gives the URL of the image at a width. Loaders written for next/image fit. */
  loader: (request: { src: string; width: number; quality?: number }) => string | undefined;
  widths?: readonly number[];
  /** Passed to `loader`. */
  quality?: number;
  /** The placeholder's URL, or `false` for none. By default `loader` is asked for a tiny one. */
  thumbnail?: string | false;
  /** Asks `loader` for a preview too. It is off by default, as services charge for each size. */
  preview?: boolean;
}

interface RemoteEntry {
  src: string;
  width: number;
  height: number;
  /** Undefined for an SVG that the loader passes through. */
  srcSet?: string;
  thumbnail?: string;
  preview?: string;
}

const THUMBNAIL_WIDTH = 32;
const SVG = /\.svgz?($|[?#])|^data:image\/svg/i;

function throwInvalid({ src }: RemoteImageOptions, problem: string): never {
  throw new TypeError(`lazylens: remoteImage for "${src}": ${problem}.`);
}

function check(options: RemoteImageOptions): void {
  const { src, width, height, loader, widths = DEFAULT_WIDTHS } = options;
  const isPixels = (value: number): boolean => Number.isFinite(value) && value >= 1;
  if (typeof src !== 'string' || src === '') throwInvalid(options, 'src must be a string');
  if (!isPixels(width) || !isPixels(height)) {
    throwInvalid(options, `width and height must be numbers of pixels, not ${width} and ${height}`);
  }
  if (typeof loader !== 'function') throwInvalid(options, 'loader must be a function that returns a URL');
  if (!Array.isArray(widths) || widths.length === 0 || !widths.every(isPixels)) {
    throwInvalid(options, 'widths must be a list of numbers of pixels');
  }
}

/** In a `srcset` a space ends a URL, and so does a comma at either end. Image services need the other commas. */
function urlAt(options: RemoteImageOptions, width: number, quality = options.quality): string {
  const url = options.loader({ src: options.src, width, quality });
  if (typeof url !== 'string' || url.trim() === '') {
    throwInvalid(options, `the loader returned no URL for the width ${width}`);
  }
  return url.trim().replace(/\s|^,|,$/g, encodeURIComponent);
}

/** The entry of an image that an image service resizes. Plain data, which spreads into `LazyImage`. */
export function remoteImage(options: RemoteImageOptions): RemoteEntry {
  check(options);
  const { width, height } = options;
  const widths = widthsUpTo(Math.floor(width), (options.widths ?? DEFAULT_WIDTHS).map(Math.round));
  const candidates = widths.map((each) => ({ width: each, url: urlAt(options, each) }));
  const src = candidates.at(-1)!.url;
  // A service may round widths to its own steps. Equal URLs prove a fault only for a much wider image.
  const tiny = urlAt(options, Math.min(THUMBNAIL_WIDTH, Math.floor(width)));
  // Most services pass an SVG through.
  if (tiny === src && (SVG.test(options.src) || SVG.test(src))) return { src, width, height };
  if (tiny === src && widths.at(-1)! >= 4 * THUMBNAIL_WIDTH) {
    throwInvalid(
      options,
      `the loader ignores the width: it returned "${src}" for both ${THUMBNAIL_WIDTH} and ${widths.at(-1)}`,
    );
  }
  const srcSet = candidates.map((each) => `${each.url} ${each.width}w`).join(', ');
  const thumbnail = options.thumbnail ?? tiny;
  const hasPreview = options.preview && widths.at(-1)! > 2 * PREVIEW_WIDTH;
  // A service may accept only the quality that the user has named.
  const preview = hasPreview && urlAt(options, PREVIEW_WIDTH, options.quality ?? PREVIEW_QUALITY);
  return { src, width, height, srcSet, ...(thumbnail && { thumbnail }), ...(preview && { preview }) };
}
