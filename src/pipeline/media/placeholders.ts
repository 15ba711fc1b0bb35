import { encode } from 'blurhash';
import type { ImageEntry } from '../../manifest';
import type { Decoded } from './decode';
import type { SharpModule } from './load-sharp';
import type { Size } from './size';

export type Placeholders = Pick<ImageEntry, 'color' | 'blurhash' | 'thumbnail'>;

const THUMBNAIL_SIDE = 32;
const NEUTRAL = 212;

export function thumbnailSize({ width, height }: Size): Size {
  const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(width, height));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** Weighted by alpha. Transparent pixels are usually stored as black, which must not darken the result. */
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
    const channel = at % 4;
    const opacity = rgba[at - channel + 3]! / 255;
    return value * opacity + (background[channel] ?? 255) * (1 - opacity);
  });
}

export async function makePlaceholders(
  sharp: SharpModule,
  decoded: Decoded,
  { width, height }: Size,
): Promise<Placeholders> {
  const rgba = await decoded.open().resize(width, height, { fit: 'fill' }).ensureAlpha().raw().toBuffer();
  const blurred = sharp(rgba, { raw: { width, height, channels: 4 } }).blur(1.2);
  const webp = (decoded.transparent ? blurred : blurred.removeAlpha())
    .webp({ quality: 70, alphaQuality: 50 })
    .toBuffer();
  const mean = meanColor(rgba);
  const [componentsX, componentsY] = width >= height ? [4, 3] : [3, 4];
  return {
    color: '#' + Buffer.from(mean).toString('hex'),
    // More components than pixels would draw stripes that the image does not have.
    blurhash: encode(flatten(rgba, mean), width, height, Math.min(componentsX, width), Math.min(componentsY, height)),
    thumbnail: `data:image/webp;base64,${(await webp).toString('base64')}`,
  };
}
