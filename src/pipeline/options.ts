import { UsageError } from './errors';

/** In the order in which a browser should prefer them. */
export const FORMATS = ['avif', 'webp', 'jpeg', 'png'] as const;
export type Format = (typeof FORMATS)[number];

export interface PictureOptions {
  /** Where resized files go. Without it, entries point at the originals. */
  outDir?: string;
  /** The URL prefix of the files. */
  base?: string;
  widths?: readonly number[];
  formats?: readonly Format[];
  /** 1 to 100. */
  quality?: number;
  /** Larger pictures are refused before they are decoded. */
  maxMegapixels?: number;
  signal?: AbortSignal;
}

export const DEFAULTS = {
  manifest: 'lazylens.json',
  base: '/',
  widths: [320, 640, 960, 1280, 1920],
  formats: ['webp'],
  quality: 80,
  maxMegapixels: 300,
} as const;

export type Settings = Required<Omit<PictureOptions, 'outDir' | 'signal'>> & Pick<PictureOptions, 'outDir' | 'signal'>;

const isWhole = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;

function demand(holds: boolean, name: string, wanted: string, value: unknown): void {
  if (!holds) throw new UsageError(`${name} must be ${wanted}, not "${String(value)}".`);
}

const isListOf = <T>(list: readonly T[], test: (item: T) => boolean): boolean =>
  Array.isArray(list) && list.length > 0 && list.every(test);

export function settingsFrom(options: PictureOptions): Settings {
  const { outDir, signal, base = DEFAULTS.base, quality = DEFAULTS.quality } = options;
  const { widths = DEFAULTS.widths, formats = DEFAULTS.formats, maxMegapixels = DEFAULTS.maxMegapixels } = options;
  demand(
    isListOf(widths, (width) => isWhole(width, 16383)),
    'widths',
    'whole numbers from 1 to 16383',
    widths,
  );
  demand(
    isListOf(formats, (format) => FORMATS.includes(format)),
    'formats',
    `some of ${FORMATS.join(', ')}`,
    formats,
  );
  demand(isWhole(quality, 100), 'quality', 'a whole number from 1 to 100', quality);
  demand(maxMegapixels > 0, 'maxMegapixels', 'a number above 0', maxMegapixels);
  demand(outDir !== '', 'outDir', 'a folder', outDir);
  return {
    ...{ outDir, signal, quality, maxMegapixels },
    // A space would end the URL inside a srcset.
    base: (base.endsWith('/') ? base : `${base || '.'}/`).replace(/\s/g, encodeURIComponent),
    widths: [...new Set(widths)].sort((a, b) => a - b),
    formats: FORMATS.filter((format) => formats.includes(format)),
  };
}
