import type { Sharp } from 'sharp';
import { SourceError } from '../errors';
import { decodeHeic } from './formats/heic';
import type { HeicPixels } from './formats/heic-decoder';
import { withPngProfile } from './formats/png';
import type { Picture } from './inspect';
import type { SharpModule } from './load-sharp';
import type { Size } from './size';

/** A picture decoded once, at the largest size that anything needs. */
export interface Decoded {
  open(): Sharp;
  transparent: boolean;
}

/** No embedded thumbnail is smaller than this on its long side. */
const SMALL_SIDE = 64;

function hasClearPixel(rgba: Buffer): boolean {
  // Resampling leaves opaque pixels a step short of 255.
  for (let at = 3; at < rgba.length; at += 4) {
    if (rgba[at]! < 254) return true;
  }
  return false;
}

/** Scales first and cuts afterwards, which lets sharp shrink a JPEG as it decodes. */
export function scaled(image: Sharp, { cut, width, height }: Picture, size: Size): Sharp {
  if (!cut) return image.resize({ ...size, fit: 'fill' });
  const [across, down] = [size.width / width, size.height / height];
  const whole = { width: Math.round(cut.whole.width * across), height: Math.round(cut.whole.height * down) };
  const left = Math.min(Math.round(cut.left * across), whole.width - size.width);
  const top = Math.min(Math.round(cut.top * down), whole.height - size.height);
  return image.resize({ ...whole, fit: 'fill' }).extract({ left, top, ...size });
}

/** A phone stores a thumbnail, which decodes in a fraction of the time. It must be of the same shape to stand in. */
async function heicPixels({ bytes, heif, hasAlpha, width, height }: Picture, size: Size): Promise<HeicPixels> {
  if (heif?.primaryId === undefined) throw new SourceError('the file names no primary image');
  if (heif.thumbnailId !== undefined && !hasAlpha && Math.max(size.width, size.height) <= SMALL_SIDE) {
    const thumbnail = await decodeHeic({ bytes, itemId: heif.thumbnailId, hasAlpha }).catch(() => undefined);
    if (thumbnail && Math.abs(thumbnail.width / thumbnail.height / (width / height) - 1) < 0.02) return thumbnail;
  }
  return decodeHeic({ bytes, itemId: heif.primaryId, hasAlpha });
}

async function shrink(sharp: SharpModule, picture: Picture, size: Size): Promise<Sharp> {
  if (picture.format !== 'heic') return scaled(sharp(picture.bytes, picture.input), picture, size);
  const { data, ...raw } = await heicPixels(picture, size);
  return scaled(sharp(data, { raw, limitInputPixels: false }), picture, size);
}

export async function decode(sharp: SharpModule, picture: Picture, size: Size): Promise<Decoded> {
  const shrunk = (await shrink(sharp, picture, size)).toColourspace('srgb');
  if (picture.profile) {
    // Raw pixels carry no profile; an uncompressed PNG does.
    const kept = await shrunk.keepIccProfile().png({ compressionLevel: 0 }).toBuffer();
    const png = picture.format === 'heic' ? withPngProfile(kept, picture.profile) : kept;
    const transparent = picture.hasAlpha && hasClearPixel(await sharp(png).raw().toBuffer());
    return { transparent, open: () => sharp(png) };
  }
  const { data, info } = await shrunk.raw().toBuffer({ resolveWithObject: true });
  const raw = { width: info.width, height: info.height, channels: info.channels };
  return { transparent: info.channels === 4 && hasClearPixel(data), open: () => sharp(data, { raw }) };
}
