import { assertOption, UsageError } from './errors';

export interface Crop {
  /** Width ÷ height. */
  ratio: number;
  /** The point to keep in the middle, as fractions of the width and the height. */
  focus: [x: number, y: number] | 'attention';
}

export interface CropOptions {
  /** Cuts images to a ratio: `"1:1"`, `"16/9"` or `1.5`. Needs `outDir` or `write`. */
  crop?: string | number;
  /** What a crop keeps: `center`, a side or corner (`left`, `top-right`), `attention`, or a point (`30%,60%`). */
  focus?: string;
}

const NUMBER = String.raw`\s*(\d+(?:\.\d+)?)\s*`;
const RATIO = new RegExp(`^${NUMBER}(?:[:/]${NUMBER})?$`);
const POINT = new RegExp(`^${NUMBER}%?[, ]${NUMBER}%?$`);
const POSITION = /^(cent(er|re)|left|right|(top|bottom)([- ](left|right))?|(left|right)[- ](top|bottom))$/;

function toFraction(position: string, start: string, end: string): number {
  if (position.includes(start)) return 0;
  return position.includes(end) ? 1 : 0.5;
}

function parseFocus(given: string): Crop['focus'] {
  const focus = String(given).trim().toLowerCase();
  if (focus === 'attention') return focus;
  if (POSITION.test(focus)) return [toFraction(focus, 'left', 'right'), toFraction(focus, 'top', 'bottom')];
  const [, x = NaN, y = NaN] = POINT.exec(focus)?.map(Number) ?? [];
  const wanted = 'center, a side or corner such as top-right, attention, or a point such as 30%,60%';
  assertOption(x <= 100 && y <= 100, 'focus', wanted, given);
  return [x / 100, y / 100];
}

export function parseCrop({ crop, focus }: CropOptions, writesFiles: boolean): Crop | undefined {
  if (crop === undefined) {
    if (focus !== undefined) {
      throw new UsageError('focus says what a crop keeps, so it needs crop, such as --crop 1:1.');
    }
    return undefined;
  }
  const [, x, y = '1'] = RATIO.exec(String(crop)) ?? [];
  const ratio = Number(x) / Number(y);
  assertOption(ratio > 0 && Number.isFinite(ratio), 'crop', 'a ratio such as 1:1 or 16:9', crop);
  if (!writesFiles) throw new UsageError('crop shapes resized files, so it needs --out-dir (outDir).');
  return { ratio, focus: parseFocus(focus ?? 'center') };
}
