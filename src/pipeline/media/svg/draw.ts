// Draws a stranger's SVG as a PNG, so that its scripts are never published.
import { MAX_SIDE } from '../../options';
import { isHugeSvg, parseSvgSize, withSvgSize } from '../formats/svg';
import { unknownFormatError } from '../inspect';
import { loadSharp } from '../load-sharp';
import { sizeAt, type Size } from '../size';
import { prepareSvg } from './prepare';

export interface DrawRequest {
  file: Buffer;
  /** The width of the widest file that will be made from it. */
  widest: number;
  /** The ratio that it will be cropped to. */
  ratio?: number;
  maxMegapixels: number;
}

export interface Drawing {
  png: Buffer;
  /** The size that a browser gives the SVG. */
  size: Size;
}

/** sharp's default of 72 would make `pt` and `mm` too small beside `px`. */
const CSS_PIXELS_PER_INCH = 96;

/** An SVG has no largest size, so a small icon is drawn large too. */
function chooseSize(size: Size, { widest, ratio = Infinity, maxMegapixels }: DrawRequest): Size {
  const { width, height } = size;
  const wanted = (widest * width) / Math.min(width, height * ratio);
  const byArea = Math.sqrt((maxMegapixels * 1e6 * width) / height);
  return sizeAt(Math.max(1, Math.floor(Math.min(wanted, byArea, MAX_SIDE, (MAX_SIDE * width) / height))), size);
}

/** `onCounted` hears how many pixels the embedded images have, before they are decoded. */
export async function drawSvg(request: DrawRequest, onCounted?: (pixels: number) => void): Promise<Drawing> {
  const sharp = await loadSharp();
  const tally = { maxMegapixels: request.maxMegapixels, elements: 0, pixels: 0 };
  const svg = await prepareSvg(sharp, request.file, tally);
  const size = parseSvgSize(svg);
  if (!size) throw unknownFormatError();
  onCounted?.(tally.pixels);
  const drawn = chooseSize(size, request);
  const input = { density: CSS_PIXELS_PER_INCH, limitInputPixels: false, unlimited: isHugeSvg(svg) };
  const image = sharp(withSvgSize(svg, size, drawn), input).resize({ ...drawn, fit: 'fill' });
  return { png: await image.png({ compressionLevel: 1 }).toBuffer(), size };
}
