import type { Metadata } from 'sharp';
import { causeOf, SourceError } from './errors';
import type { SharpModule } from './load-sharp';
import { isAnimatedPng } from './png-chunks';

/** What a picture's header says. */
export interface Header {
  /** By content, whatever the file's name. */
  format: string;
  /** Upright, and of one frame. */
  width: number;
  height: number;
  animated: boolean;
  hasAlpha: boolean;
  /** A colour profile that must travel with the pixels. */
  profile?: Buffer;
}

const SRGB_PRIMARIES = { rXYZ: 0.436, gXYZ: 0.385, bXYZ: 0.143 };

/** Goes by the primaries, since the names of Display P3 profiles often mention sRGB too. */
function isSrgb(profile: Buffer): boolean {
  return Object.entries(SRGB_PRIMARIES).every(([tag, expected]) => {
    const row = profile.indexOf(tag, 132, 'latin1');
    const at = row < 0 || row + 8 > profile.length ? Infinity : profile.readUInt32BE(row + 4) + 8;
    return at + 4 <= profile.length && Math.abs(profile.readInt32BE(at) / 65536 - expected) < 0.005;
  });
}

function profileToKeep({ icc, depth }: Metadata): Buffer | undefined {
  if (icc?.toString('latin1', 16, 19) != 'RGB') return;
  // sharp would turn a 16-bit picture into Display P3 and drop the profile, which dulls it.
  return depth == 'ushort' || !isSrgb(icc) ? icc : undefined;
}

export function decodeError(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  const detail = causeOf(error)
    .split('\n')[0]!
    .replace(/^Input buffer (has|contains) /, '')
    .replace(/:\s*$/, '');
  return new SourceError(
    /unsupported image format/.test(detail) ? 'not a picture in a known format' : `truncated or damaged (${detail})`,
    { cause: error },
  );
}

/** An SVG's size comes rounded to pixels, which spoils the ratio of a small viewBox such as 0 0 3 1.5. */
async function svgSize(sharp: SharpModule, svg: Buffer, rounded: Metadata): Promise<{ width: number; height: number }> {
  if (Math.min(rounded.width, rounded.height) >= 100) return rounded;
  const exact = await sharp(svg, { density: 7200, limitInputPixels: false }).metadata();
  const distortion = exact.width / exact.height / (rounded.width / rounded.height);
  return Math.abs(distortion - 1) < 0.005 ? rounded : exact;
}

export async function inspect(sharp: SharpModule, bytes: Buffer, maxMegapixels: number): Promise<Header> {
  if (!bytes.length) throw new SourceError('the file is empty');
  const metadata = await sharp(bytes, { limitInputPixels: false, failOn: 'error' }).metadata();
  const format = metadata.format == 'heif' ? (metadata.compression == 'av1' ? 'avif' : 'heic') : metadata.format;
  const { width, height } = format == 'svg' ? await svgSize(sharp, bytes, metadata) : metadata.autoOrient;
  const frames = format == 'gif' || format == 'webp' ? (metadata.pages ?? 1) : 1;
  const megapixels = (width * height * frames) / 1e6;
  if (format != 'svg' && megapixels > maxMegapixels) {
    const size = `${width}×${height}${frames > 1 ? ` in ${frames} frames` : ''}`;
    throw new SourceError(
      `${size} is over the limit of ${maxMegapixels} megapixels; raise it with --max-megapixels ${Math.ceil(megapixels)}`,
    );
  }
  const animated =
    frames > 1 || (format == 'png' && isAnimatedPng(bytes)) || bytes.toString('latin1', 4, 12) == 'ftypavis';
  return { format, width, height, animated, hasAlpha: metadata.hasAlpha, profile: profileToKeep(metadata) };
}
