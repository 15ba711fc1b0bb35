// `sharp.block` turns formats off for a whole process, and sharp then calls them unsupported. Next.js uses it.
import type { Metadata, SharpOptions } from 'sharp';
import { getErrorMessage, RefusedImage } from '../errors';
import { detectFormat, type KnownFormat } from './formats/signatures';
import type { SharpModule } from './load-sharp';

const EMPTY_SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

export function isUnsupported(error: unknown): boolean {
  return getErrorMessage(error).includes('unsupported image format');
}

async function createSample(sharp: SharpModule, format: KnownFormat): Promise<Buffer> {
  if (format === 'svg') return Buffer.from(EMPTY_SVG);
  const pixel = sharp({ create: { width: 1, height: 1, channels: 3, background: 'black' } });
  return pixel.toFormat(format === 'heif' ? 'avif' : format).toBuffer();
}

/** sharp does not say what is blocked, so this gives it a file that is known to be sound. */
export async function throwIfBlocked(sharp: SharpModule, format: KnownFormat): Promise<void> {
  try {
    await sharp(await createSample(sharp, format)).metadata();
  } catch (error) {
    if (!isUnsupported(error)) return;
    const name = format === 'heif' ? 'HEIF (HEIC and AVIF)' : format.toUpperCase();
    throw new RefusedImage(
      `${name} has been turned off in this process by sharp.block, which the image optimiser of Next.js calls; ` +
        'use another format, or another process',
    );
  }
}

export async function readHeader(sharp: SharpModule, bytes: Buffer, input: SharpOptions): Promise<Metadata> {
  try {
    return await sharp(bytes, input).metadata();
  } catch (error) {
    const format = isUnsupported(error) && detectFormat(bytes);
    if (format) await throwIfBlocked(sharp, format);
    throw error;
  }
}
