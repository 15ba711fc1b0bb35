import { readdirSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';

const TILE_BYTES = 62_400;
/** The weights of a real album's files, of which the heaviest has 39 times the bytes of the lightest. */
export const MIXED_KILOBYTES = [25, 37, 104, 314, 8, 28, 32, 51, 11, 72, 49, 31, 11, 51, 13, 38, 40, 36];

/** The full-size camera photos of Debian's lomiri-wallpapers-16.04, or those in BENCH_PHOTOS. */
export function cameraPhotos(): string[] {
  const folder = process.env.BENCH_PHOTOS ?? '/usr/share/backgrounds';
  const wanted = process.env.BENCH_PHOTOS ? /\.jpe?g$/i : /_by_.*\.jpg$/;
  return readdirSync(folder)
    .filter((name) => wanted.test(name))
    .map((name) => path.join(folder, name));
}

/** A 640×480 JPEG of about 60 kB. */
export async function tileOf(file: string): Promise<Buffer> {
  const small = await sharp(file).resize(640, 480).png({ compressionLevel: 0 }).toBuffer();
  for (let quality = 100; ; quality--) {
    const jpeg = await sharp(small).jpeg({ quality }).toBuffer();
    if (jpeg.length < TILE_BYTES || quality === 10) return jpeg;
  }
}

/** A WebP of 4:3, at the width and the quality at which it has about this weight. */
export async function photoOfWeight(file: string, kilobytes: number): Promise<Buffer> {
  const wanted = kilobytes * 1000;
  const width = kilobytes > 100 ? 1280 : 640;
  const pixels = await sharp(file)
    .resize(width, width * 0.75)
    .png({ compressionLevel: 0 })
    .toBuffer();
  for (let quality = 100; ; quality -= 5) {
    const webp = await sharp(pixels).webp({ quality, effort: 0 }).toBuffer();
    // Decoders ignore what follows a WebP's last chunk, so padding makes the weight exact.
    if (webp.length <= wanted || quality === 5) return Buffer.concat([webp], Math.max(wanted, webp.length));
  }
}
