import type { Sharp, SharpOptions } from 'sharp';
import { SourceError } from './errors';
import type { Header } from './inspect';
import type { SharpModule } from './load-sharp';
import { withPngProfile } from './png-chunks';

/** The pixel limit is checked from the header. Cameras write JPEGs with harmless warnings, so only errors count. */
export const INPUT: SharpOptions = { limitInputPixels: false, failOn: 'error', autoOrient: true };

/** A picture decoded once, at the largest size that anything needs. */
export interface Decoded {
  open(): Sharp;
  transparent: boolean;
}

/** sharp's binaries cannot decode HEVC, so a HEIC becomes an uncompressed PNG first. */
async function heicToPng(sharp: SharpModule, buffer: Buffer, { profile, hasAlpha }: Header): Promise<Buffer> {
  const { default: decodeHeic } = await import('heic-decode').catch(() => {
    throw new SourceError('HEIC needs a decoder. Install it with: npm install heic-decode');
  });
  const { width, height, data } = await decodeHeic({ buffer });
  const pixels = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  const png = await (hasAlpha ? pixels : pixels.removeAlpha()).png({ compressionLevel: 0 }).toBuffer();
  return profile ? withPngProfile(png, profile) : png;
}

export const heightAt = (width: number, size: { width: number; height: number }): number =>
  Math.max(1, Math.round((width * size.height) / size.width));

function hasClearPixel(rgba: Buffer): boolean {
  // Resampling leaves opaque pixels a step short of 255.
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at]! < 254) return true;
  return false;
}

export async function decode(
  sharp: SharpModule,
  bytes: Buffer,
  header: Header,
  width: number,
  height: number,
): Promise<Decoded> {
  const input = header.format == 'heic' ? await heicToPng(sharp, bytes, header) : bytes;
  const shrunk = sharp(input, INPUT).resize(width, height, { fit: 'fill' }).toColourspace('srgb');
  if (header.profile) {
    // Raw pixels carry no profile; an uncompressed PNG does.
    const png = await shrunk.keepIccProfile().png({ compressionLevel: 0 }).toBuffer();
    const transparent = header.hasAlpha && hasClearPixel(await sharp(png).raw().toBuffer());
    return { transparent, open: () => sharp(png) };
  }
  const { data, info } = await shrunk.raw().toBuffer({ resolveWithObject: true });
  const raw = { width: info.width, height: info.height, channels: info.channels };
  return { transparent: info.channels == 4 && hasClearPixel(data), open: () => sharp(data, { raw }) };
}
