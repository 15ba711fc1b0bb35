// A preview is made from a resized output. So it has the same crop, and adding one decodes no source again.
import { PREVIEW_QUALITY, PREVIEW_WIDTH } from '../../widths';
import { readHeader } from './blocked';
import { loadSharp } from './load-sharp';
import type { Rendition } from './resize';

/** The height bounds the bytes of a very tall image. */
const SIZE = { width: PREVIEW_WIDTH, height: 2 * PREVIEW_WIDTH, fit: 'inside', withoutEnlargement: true } as const;
/** A larger profile would outweigh the pixels, which are then converted to sRGB. */
const MAX_PROFILE_BYTES = 1024;

const INPUT = { autoOrient: true, limitInputPixels: false };

interface Candidate {
  width?: number;
}

/** A small file needs a preview too, because it may wait behind large ones. */
export function needsPreview(outputs: Candidate[]): boolean {
  return outputs.some(({ width = 0 }) => width > 2 * SIZE.width);
}

/** For outputs that need one. `read` gives the bytes of an output. */
export async function makePreview<T extends Candidate>(
  outputs: T[],
  read: (output: T) => Buffer | Promise<Buffer>,
): Promise<Rendition> {
  // Uses the narrowest output that is twice the preview's width. It decodes quickly, and its artefacts do not show.
  const wideEnough = outputs.filter(({ width = 0 }) => width >= 2 * SIZE.width);
  const [source] = wideEnough.reverse().sort((a, b) => a.width! - b.width!);
  const sharp = await loadSharp();
  const bytes = await read(source!);
  const { icc } = await readHeader(sharp, bytes, INPUT);
  const image = sharp(bytes, INPUT);
  if (icc && icc.length <= MAX_PROFILE_BYTES) image.keepIccProfile();
  const data = await image.resize(SIZE).webp({ quality: PREVIEW_QUALITY, alphaQuality: PREVIEW_QUALITY }).toBuffer();
  return { format: 'webp', isPreview: true, data };
}
