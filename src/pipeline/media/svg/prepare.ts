// Checks a stranger's SVG against the limits, and turns the images inside it into ones that sharp draws.
import { formatCount, RefusedImage } from '../../errors';
import { detectFormat } from '../formats/signatures';
import { checkPixelLimit } from '../inspect';
import type { SharpModule } from '../load-sharp';
import { isDeclaredImage, NOT_IN_BASE64, readSvgText, replaceEmbeddedFiles, type EmbeddedFile } from './embedded';

/** Each takes about 4 kB of memory to draw. */
const MAX_ELEMENTS = 100_000;
const CANNOT_DRAW = 'an image inside it cannot be drawn; embed it as JPEG, PNG, WebP or GIF, in base64';

interface Tally {
  maxMegapixels: number;
  elements: number;
  /** Of the embedded images. */
  pixels: number;
}

async function prepareEmbedded(sharp: SharpModule, file: EmbeddedFile, tally: Tally): Promise<EmbeddedFile> {
  const format = detectFormat(file.bytes);
  if (format === 'svg') return { ...file, bytes: await prepareSvg(sharp, file.bytes, tally) };
  // Such as a font.
  if (!format && !isDeclaredImage(file)) return file;
  if (!format || format === 'tiff' || format === 'heif') throw new RefusedImage(CANNOT_DRAW);
  const image = sharp(file.bytes, { limitInputPixels: false, failOn: 'none' });
  const { width, height } = await image.metadata();
  tally.pixels += width * height;
  checkPixelLimit('what it embeds', tally.pixels, { ...tally, isUntrusted: true });
  // sharp would silently leave out a WebP, a GIF, and an image whose type is declared wrongly.
  if (format === 'jpeg' || format === 'png') return { ...file, prefix: `data:image/${format};base64,` };
  return { prefix: 'data:image/png;base64,', bytes: await image.png().toBuffer() };
}

/** Adds the SVG, with all that it embeds, to `tally`. */
export async function prepareSvg(sharp: SharpModule, file: Buffer, tally: Tally): Promise<Buffer> {
  const text = readSvgText(file);
  const startTag = /<[^!?/]/g;
  while (startTag.test(text)) {
    tally.elements++;
    if (tally.elements > MAX_ELEMENTS) {
      throw new RefusedImage(`an SVG may have ${formatCount(MAX_ELEMENTS, 'element')} at most`);
    }
  }
  if (NOT_IN_BASE64.test(text)) throw new RefusedImage(CANNOT_DRAW);
  return Buffer.from(await replaceEmbeddedFiles(text, (each) => prepareEmbedded(sharp, each, tally)), 'latin1');
}
