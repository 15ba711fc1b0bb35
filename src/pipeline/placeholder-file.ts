import path from 'node:path';
import { decode } from 'blurhash';
import { labelSvg, parseSize, ratioSvg, svgDocument, type RatioPlaceholderOptions } from '../placeholder/ratio';
import { writeAtomically } from './atomic-write';
import { UsageError } from './errors';
import { loadSharp } from './load-sharp';

const HASH_SIDE = 64;

/** Writes an aspect-ratio placeholder as SVG, PNG or WebP, by the file's ending. */
export async function writePlaceholder(file: string, size: string, options: RatioPlaceholderOptions): Promise<void> {
  const svg = ratioSvg(size, options);
  const format = path.extname(file).slice(1).toLowerCase();
  if (format == 'svg') return writeAtomically(file, svg + '\n');
  if (format != 'png' && format != 'webp') throw new UsageError(`${file} must end in .svg, .png or .webp.`);
  const { width, height } = parseSize(size);
  if (Math.max(width, height) > 16383)
    throw new UsageError(`${size} is too large for ${format}: the most is 16383 pixels a side.`);
  const sharp = await loadSharp();
  let picture = sharp(Buffer.from(svg));
  if (options.blurhash) {
    // sharp's SVG renderer does not read the BMP that the SVG embeds.
    const raw = { width: HASH_SIDE, height: HASH_SIDE, channels: 4 } as const;
    picture = sharp(decode(options.blurhash, HASH_SIDE, HASH_SIDE), { raw }).resize(width, height, { fit: 'fill' });
    if (options.label)
      picture.composite([{ input: Buffer.from(svgDocument(width, height, labelSvg(options.label, width, height))) }]);
  }
  await writeAtomically(file, await picture.toFormat(format).toBuffer());
}
