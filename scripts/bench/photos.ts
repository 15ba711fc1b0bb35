import { readdirSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';

const TILE_BYTES = 62_400;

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
