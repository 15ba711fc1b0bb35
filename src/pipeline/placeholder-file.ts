import path from 'node:path';
import { decode } from 'blurhash';
import type { Sharp } from 'sharp';
import { labelSvg, parseSize, ratioSvg, svgDocument, type RatioPlaceholderOptions } from '../placeholder/ratio';
import { writeAtomically } from './store/atomic-write';
import { UsageError } from './errors';
import { MAX_SIDE } from './options';
import { loadSharp } from './media/load-sharp';

const HASH_SIDE = 64;

/** Converts to rgb(), because sharp draws oklch() as black. Throws for an invalid colour, which would be black too. */
async function asRgb(color: string): Promise<string> {
  if (/^currentcolor$/i.test(color)) return color;
  const { formatRgb } = await import('culori');
  const rgb = formatRgb(color.toLowerCase());
  if (!rgb) throw new UsageError(`color "${color}" is not a CSS colour, such as #6b7f94 or slategray.`);
  return rgb;
}

export async function placeholderSvg(size: string, options: RatioPlaceholderOptions): Promise<string> {
  if (options.color !== undefined) await asRgb(options.color);
  return `${ratioSvg(size, options)}\n`;
}

async function draw(size: string, options: RatioPlaceholderOptions): Promise<Sharp> {
  const { width, height } = parseSize(size);
  const svg = ratioSvg(size, { ...options, color: options.color && (await asRgb(options.color)) });
  const sharp = await loadSharp();
  if (!options.blurhash) return sharp(Buffer.from(svg));
  // sharp's SVG renderer does not read the BMP that the SVG embeds.
  const raw = { width: HASH_SIDE, height: HASH_SIDE, channels: 4 } as const;
  const blur = sharp(decode(options.blurhash, HASH_SIDE, HASH_SIDE), { raw }).resize(width, height, { fit: 'fill' });
  if (!options.label) return blur;
  return blur.composite([{ input: Buffer.from(svgDocument(width, height, labelSvg(options.label, width, height))) }]);
}

/** Writes an aspect-ratio placeholder as SVG, PNG or WebP, by the file's ending. */
export async function writePlaceholder(file: string, size: string, options: RatioPlaceholderOptions): Promise<void> {
  const svg = await placeholderSvg(size, options);
  const format = path.extname(file).slice(1).toLowerCase();
  if (format === 'svg') return writeAtomically(file, svg);
  if (format !== 'png' && format !== 'webp') throw new UsageError(`${file} must end in .svg, .png or .webp.`);
  const { width, height } = parseSize(size);
  if (Math.max(width, height) > MAX_SIDE) {
    throw new UsageError(`${size} is too large for ${format}: the most is ${MAX_SIDE} pixels a side.`);
  }
  const image = await draw(size, options);
  await writeAtomically(file, await image.toFormat(format).toBuffer());
}
