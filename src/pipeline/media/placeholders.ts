import { encode } from 'blurhash';
import type { ImageEntry } from '../manifest';
import type { Decoded } from './decode';
import type { SharpModule } from './load-sharp';

export type Placeholders = Pick<ImageEntry, 'color' | 'blurhash' | 'thumbnail'>;

const THUMBNAIL_SIDE = 32;
const NEUTRAL = 212;

export function thumbnailSize({ width, height }: { width: number; height: number }): [width: number, height: number] {
  const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(width, height));
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))];
}

/** The mean of what can be seen. The hidden colour of clear pixels is mostly black, and must not count. */
function meanColor(rgba: Buffer): number[] {
  return [0, 1, 2].map((channel) => {
    let sum = 0;
    let weight = 0;
    for (let at = 0; at < rgba.length; at += 4) {
      sum += rgba[at + channel]! * rgba[at + 3]!;
      weight += rgba[at + 3]!;
    }
    return weight ? Math.round(sum / weight) : NEUTRAL;
  });
}

function flatten(rgba: Buffer, background: number[]): Uint8ClampedArray {
  return new Uint8ClampedArray(rgba).map((value, at) => {
    const opacity = rgba[at | 3]! / 255;
    return value * opacity + (background[at & 3] ?? 255) * (1 - opacity);
  });
}

export async function makePlaceholders(
  sharp: SharpModule,
  decoded: Decoded,
  width: number,
  height: number,
): Promise<Placeholders> {
  const rgba = await decoded.open().resize(width, height, { fit: 'fill' }).ensureAlpha().raw().toBuffer();
  const blurred = sharp(rgba, { raw: { width, height, channels: 4 } }).blur(1.2);
  const webp = (decoded.transparent ? blurred : blurred.removeAlpha())
    .webp({ quality: 70, alphaQuality: 50 })
    .toBuffer();
  const mean = meanColor(rgba);
  const [across, down] = width >= height ? [4, 3] : [3, 4];
  return {
    color: '#' + Buffer.from(mean).toString('hex'),
    // More components than pixels would draw stripes that the picture does not have.
    blurhash: encode(flatten(rgba, mean), width, height, Math.min(across, width), Math.min(down, height)),
    thumbnail: `data:image/webp;base64,${(await webp).toString('base64')}`,
  };
}
