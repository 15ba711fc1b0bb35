// A preview is made from a finished output. So it follows the crop, and a stored folder needs no source decoded again.
import { PREVIEW_QUALITY, PREVIEW_WIDTH } from '../../widths';
import { loadSharp } from './load-sharp';
import type { Rendition } from './resize';

/** The height bounds the bytes of a very tall picture. */
const SIZE = { width: PREVIEW_WIDTH, height: 2 * PREVIEW_WIDTH, fit: 'inside', withoutEnlargement: true } as const;
/** A file of up to this size comes in a connection's first round trip, as a preview would. */
const LIGHT_BYTES = 14_000;
const LEAST_SAVING = 6;
/** A larger profile would outweigh the pixels, which are then converted to sRGB. */
const LARGEST_PROFILE = 1024;

interface Candidate {
  format: string;
  width?: number;
  bytes: number;
}

/** The most that a reader is sent: the widest file of the best format. */
function servedOf<T extends Candidate>(outputs: T[]): T | undefined {
  const resized = outputs.filter(({ width }) => width);
  const widest = Math.max(...resized.map(({ width = 0 }) => width));
  return resized.filter(({ width }) => width === widest).sort((a, b) => a.bytes - b.bytes)[0];
}

/** Nothing for a picture that is small or light anyway. `read` gives the bytes of an output. */
export async function makePreview<T extends Candidate>(
  outputs: T[],
  read: (output: T) => Buffer | Promise<Buffer>,
): Promise<Rendition | undefined> {
  const served = servedOf(outputs);
  if (!served?.width || served.width <= 2 * SIZE.width || served.bytes <= LIGHT_BYTES) return undefined;

  // The narrowest that has twice the pixels is quick to decode, and its artefacts do not show.
  const wideEnough = outputs.filter(({ width = 0 }) => width >= 2 * SIZE.width);
  const [source] = wideEnough.reverse().sort((a, b) => a.width! - b.width!);
  const sharp = await loadSharp();
  const image = sharp(await read(source!), { autoOrient: true, limitInputPixels: false });
  const { icc } = await image.metadata();
  if (icc && icc.length <= LARGEST_PROFILE) image.keepIccProfile();
  const data = await image.resize(SIZE).webp({ quality: PREVIEW_QUALITY, alphaQuality: PREVIEW_QUALITY }).toBuffer();
  return data.length * LEAST_SAVING <= served.bytes ? { format: 'webp', isPreview: true, data } : undefined;
}
