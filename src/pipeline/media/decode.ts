import type { Sharp } from 'sharp';
import { SourceError } from '../errors';
import { decodeHeic } from './formats/heic';
import type { HeicPixels } from './formats/heic-decoder';
import { withPngProfile } from './formats/png';
import type { SourceImage } from './inspect';
import type { SharpModule } from './load-sharp';
import type { Size } from './size';

/** An image decoded once, at the largest size that anything needs. */
export interface Decoded {
  open(): Sharp;
  transparent: boolean;
}

/** No embedded thumbnail is smaller than this on its long side. */
const SMALL_SIDE = 64;

function hasTransparentPixel(rgba: Buffer): boolean {
  // Resampling leaves opaque pixels a step short of 255.
  for (let at = 3; at < rgba.length; at += 4) {
    if (rgba[at]! < 254) return true;
  }
  return false;
}

/** Scales first and cuts afterwards, which lets sharp shrink a JPEG as it decodes. */
export function resizeAndCrop(pipeline: Sharp, { cut, width, height }: SourceImage, size: Size): Sharp {
  if (!cut) return pipeline.resize({ ...size, fit: 'fill' });
  const [scaleX, scaleY] = [size.width / width, size.height / height];
  const whole = { width: Math.round(cut.whole.width * scaleX), height: Math.round(cut.whole.height * scaleY) };
  const left = Math.min(Math.round(cut.left * scaleX), whole.width - size.width);
  const top = Math.min(Math.round(cut.top * scaleY), whole.height - size.height);
  return pipeline.resize({ ...whole, fit: 'fill' }).extract({ left, top, ...size });
}

/** A phone embeds a thumbnail, which decodes much faster. It is used only if it has the image's ratio. */
async function decodeHeicPixels(
  { bytes, heif, hasAlpha, width, height }: SourceImage,
  size: Size,
): Promise<HeicPixels> {
  if (heif?.primaryId === undefined) throw new SourceError('the file names no primary image');
  if (heif.thumbnailId !== undefined && !hasAlpha && Math.max(size.width, size.height) <= SMALL_SIDE) {
    const thumbnail = await decodeHeic({ bytes, itemId: heif.thumbnailId, hasAlpha }).catch(() => undefined);
    if (thumbnail && Math.abs(thumbnail.width / thumbnail.height / (width / height) - 1) < 0.02) return thumbnail;
  }
  return decodeHeic({ bytes, itemId: heif.primaryId, hasAlpha });
}

async function shrink(sharp: SharpModule, image: SourceImage, size: Size): Promise<Sharp> {
  if (image.format !== 'heic') return resizeAndCrop(sharp(image.bytes, image.input), image, size);
  const { data, ...raw } = await decodeHeicPixels(image, size);
  return resizeAndCrop(sharp(data, { raw, limitInputPixels: false }), image, size);
}

export async function decode(sharp: SharpModule, image: SourceImage, size: Size): Promise<Decoded> {
  const shrunk = (await shrink(sharp, image, size)).toColourspace('srgb');
  if (image.profile) {
    // Raw pixels carry no profile; an uncompressed PNG does.
    const kept = await shrunk.keepIccProfile().png({ compressionLevel: 0 }).toBuffer();
    const png = image.format === 'heic' ? withPngProfile(kept, image.profile) : kept;
    const transparent = image.hasAlpha && hasTransparentPixel(await sharp(png).raw().toBuffer());
    return { transparent, open: () => sharp(png) };
  }
  const { data, info } = await shrunk.raw().toBuffer({ resolveWithObject: true });
  const raw = { width: info.width, height: info.height, channels: info.channels };
  return { transparent: info.channels === 4 && hasTransparentPixel(data), open: () => sharp(data, { raw }) };
}
