import { DEFAULT_WIDTHS } from '../widths';
import { toUrl } from './url';
import { parseCrop, type Crop, type CropOptions } from './crop-options';
import { assertOption, UsageError } from './errors';
import { findPathBelow } from './sources/public-folder';

/** In the order in which a browser should prefer them. */
export const FORMATS = ['avif', 'webp', 'jpeg', 'png'] as const;
export type Format = (typeof FORMATS)[number];

/** WebP holds no more pixels than this on a side. */
export const MAX_SIDE = 16383;

export interface ImageOptions extends CropOptions {
  /** Where resized files go. Without it, entries point at the originals. */
  outDir?: string;
  /** The URL prefix of the files. The default is their path below a folder named `public`, or else `/`. */
  base?: string;
  widths?: readonly number[];
  formats?: readonly (Format | 'jpg' | Uppercase<Format | 'jpg'>)[];
  /** 1 to 100. */
  quality?: number;
  /** Reads `date`, `caption`, `alt` and `credit` from the files and their sidecars. Resized images then keep their credit. */
  metadata?: boolean;
  /** With `metadata`, adds `camera`: the model, lens, focal length, aperture, exposure time and ISO. */
  camera?: boolean;
  /** With `outDir`, a heavy image gets a preview of about 2 kB, unless this is `false`. */
  preview?: boolean;
  /** Larger images are refused before they are decoded. */
  maxMegapixels?: number;
  signal?: AbortSignal;
}

export const DEFAULTS = {
  manifest: 'lazylens.json',
  base: '/',
  widths: DEFAULT_WIDTHS,
  formats: ['webp'],
  quality: 80,
  maxMegapixels: 300,
  videos: 'web',
  videoSize: 1920,
} as const;

export interface Settings extends Pick<ImageOptions, 'outDir' | 'signal' | 'metadata'> {
  /** Whether resized files are made. */
  writesFiles: boolean;
  /** Whether the image may be a stranger's, and not one of the user's own files. */
  isUntrusted?: boolean;
  crop?: Crop;
  camera: boolean;
  preview: boolean;
  base: string;
  widths: number[];
  formats: Format[];
  quality: number;
  maxMegapixels: number;
}

function isPositiveInteger(value: unknown, max: number): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= max;
}

function isListOf(list: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(list) && list.length > 0 && list.every(test);
}

function parseFormat(name: unknown): Format | undefined {
  const spelling = String(name).toLowerCase().replace('jpg', 'jpeg');
  return FORMATS.find((format) => format === spelling);
}

export function parseBase(base: string): string {
  if (/^([a-z]:[\\/]|\\\\)/i.test(base)) {
    throw new UsageError(
      `base must be a URL such as /img/, not the disk path "${base}". ` +
        'Git Bash rewrites arguments that start with a slash: put MSYS_NO_PATHCONV=1 before the command.',
    );
  }
  const withSlash = base.endsWith('/') ? base : `${base || '.'}/`;
  // A space would end the URL inside a srcset.
  return withSlash.replace(/\s/g, encodeURIComponent);
}

function getDefaultBase(outDir: string | undefined): string {
  return toUrl(DEFAULTS.base, (outDir && findPathBelow('public', outDir)) ?? '');
}

export function resolveSettings(options: ImageOptions, writesFiles = options.outDir !== undefined): Settings {
  const { outDir, signal, base = getDefaultBase(outDir), quality = DEFAULTS.quality } = options;
  const { widths = DEFAULTS.widths, formats = DEFAULTS.formats, maxMegapixels = DEFAULTS.maxMegapixels } = options;
  const areWidths = isListOf(widths, (width) => isPositiveInteger(width, MAX_SIDE));
  const areFormats = isListOf(formats, (name) => parseFormat(name) !== undefined);
  assertOption(areWidths, 'widths', `whole numbers from 1 to ${MAX_SIDE}`, widths);
  assertOption(areFormats, 'formats', `some of ${FORMATS.join(', ')}`, formats);
  assertOption(isPositiveInteger(quality, 100), 'quality', 'a whole number from 1 to 100', quality);
  assertOption(maxMegapixels > 0, 'maxMegapixels', 'a number above 0', maxMegapixels);
  assertOption(outDir !== '', 'outDir', 'a folder', outDir);
  if (options.camera && !options.metadata) throw new UsageError('camera (--camera) needs metadata (--metadata).');
  return {
    outDir,
    writesFiles,
    signal,
    metadata: options.metadata,
    camera: Boolean(options.camera),
    preview: writesFiles && options.preview !== false,
    crop: parseCrop(options, writesFiles),
    quality,
    maxMegapixels,
    base: parseBase(base),
    widths: [...new Set(widths)].sort((a, b) => a - b),
    formats: FORMATS.filter((format) => formats.some((name) => parseFormat(name) === format)),
  };
}
