// Removes private metadata from a file that is published without re-encoding.
import { withoutAvifMetadata } from '../formats/avif-metadata';
import { withoutGifMetadata } from '../formats/gif';
import { replaceJpegMetadata } from '../formats/jpeg';
import { withoutPngMetadata } from '../formats/png';
import { withoutWebpMetadata } from '../formats/webp';
import type { SharpModule } from '../load-sharp';
import { withRights, type Rights } from './rights';

const STRIPPERS: Record<string, (bytes: Buffer) => Buffer | undefined> = {
  png: withoutPngMetadata,
  gif: withoutGifMetadata,
  webp: withoutWebpMetadata,
  avif: withoutAvifMetadata,
};

/** Undefined for a format or a file that cannot be cleaned. */
export function withoutMetadata(bytes: Buffer, format: string): Buffer | undefined {
  return STRIPPERS[format]?.(bytes);
}

/** Keeps only the orientation and `rights`. sharp writes those to a one-pixel JPEG, and we copy its segments. */
export async function stripJpeg(sharp: SharpModule, jpeg: Buffer, orientation = 1, rights?: Rights): Promise<Buffer> {
  if (orientation === 1 && !rights) return replaceJpegMetadata(jpeg);
  const pixel = sharp({ create: { width: 1, height: 1, channels: 3, background: 'black' } });
  return replaceJpegMetadata(jpeg, await withRights(pixel.withMetadata({ orientation }), rights).jpeg().toBuffer());
}
