import type { Metadata, SharpOptions } from 'sharp';
import { getErrorMessage, RefusedImage, SourceError } from '../errors';
import type { Settings } from '../options';
import { xmlAsUtf8 } from '../text';
import { isUnsupported, readHeader } from './blocked';
import { declaresAdobeRgb, withAdobeRgbProfile } from './formats/adobe-rgb';
import { asStillAvif, isAnimatedAvif, isHeif, readHeif, type HeifInfo } from './formats/heif';
import { lacksEndMarker, repairJpeg } from './formats/jpeg';
import { isAnimatedPng } from './formats/png';
import { isHugeSvg, parseSvgSize } from './formats/svg';
import type { SharpModule } from './load-sharp';
import type { Rights } from './metadata/rights';
import type { Size } from './size';

/** An image that is ready to decode, and what its header says. */
export interface SourceImage {
  /** In a form that sharp reads, which may differ from the file's. */
  bytes: Buffer;
  input: SharpOptions;
  /** Detected from the content, not from the file name. */
  format: string;
  /** The size as displayed, of one frame. */
  width: number;
  height: number;
  animated: boolean;
  hasAlpha: boolean;
  /** A colour profile that must travel with the pixels. */
  profile?: Buffer;
  heif?: HeifInfo;
  /** For a crop: its position in the whole image. `width` and `height` are then the crop's size. */
  cut?: { left: number; top: number; whole: { width: number; height: number } };
  /** For an SVG that has been drawn: the size that a browser gives it. */
  naturalSize?: Size;
  /** The creator and copyright, to be written to the resized files. */
  rights?: Rights;
  warnings: string[];
}

/** The pixel limit is checked from the header. Cameras write JPEGs with harmless warnings, so only errors count. */
const INPUT: SharpOptions = { limitInputPixels: false, failOn: 'error' };

const SRGB_PRIMARIES = { rXYZ: 0.436, gXYZ: 0.385, bXYZ: 0.143 };

/** Goes by the primaries, since the names of Display P3 profiles often mention sRGB too. */
function isSrgb(profile: Buffer): boolean {
  return Object.entries(SRGB_PRIMARIES).every(([tag, expected]) => {
    const row = profile.indexOf(tag, 132, 'latin1');
    const at = row < 0 || row + 8 > profile.length ? Infinity : profile.readUInt32BE(row + 4) + 8;
    return at + 4 <= profile.length && Math.abs(profile.readInt32BE(at) / 65536 - expected) < 0.005;
  });
}

function getProfileToKeep({ icc, depth }: Metadata): Buffer | undefined {
  if (icc?.toString('latin1', 16, 19) !== 'RGB') return undefined;
  // sharp would turn a 16-bit image into Display P3 and drop the profile, which dulls it.
  return depth === 'ushort' || !isSrgb(icc) ? icc : undefined;
}

export function unknownFormatError(cause?: unknown): SourceError {
  return new SourceError('not a picture in a known format', { cause });
}

export function decodeError(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  if (isUnsupported(error)) return unknownFormatError(error);
  const [firstLine = ''] = getErrorMessage(error).split('\n');
  const detail = firstLine.replace(/^Input buffer (has|contains) /, '').replace(/:\s*$/, '');
  // libvips shares one error buffer between threads, so another job may have cleared our message.
  const hasDetail = detail !== '' && detail !== 'Unknown error';
  return new SourceError(hasDetail ? `truncated or damaged (${detail})` : 'truncated or damaged', { cause: error });
}

export function getFormat({ format, compression }: Metadata): string {
  if (format !== 'heif') return format;
  return compression === 'av1' ? 'avif' : 'heic';
}

type PixelLimit = Pick<Settings, 'maxMegapixels' | 'isUntrusted'>;

export function checkPixelLimit(subject: string, pixels: number, { maxMegapixels, isUntrusted }: PixelLimit): void {
  const megapixels = pixels / 1e6;
  if (megapixels <= maxMegapixels) return;
  const option = `${isUntrusted ? 'maxMegapixels:' : '--max-megapixels'} ${Math.ceil(megapixels)}`;
  throw new RefusedImage(`${subject} is over the limit of ${maxMegapixels} megapixels; raise it with ${option}`);
}

async function repairTruncatedJpeg(sharp: SharpModule, image: SourceImage): Promise<SourceImage> {
  const bytes = await repairJpeg(sharp, image.bytes);
  if (!bytes) throw new SourceError('truncated: the file is incomplete, and much of the picture is missing');
  const warning = 'the end of the file is missing; it was built as a browser shows it';
  return { ...image, bytes, input: { ...image.input, failOn: 'none' }, warnings: [warning] };
}

export async function inspect(sharp: SharpModule, file: Buffer, settings: Settings): Promise<SourceImage> {
  if (file.length === 0) throw new SourceError('the file is empty');
  const heif = isHeif(file) ? readHeif(file) : undefined;
  const bytes = isAnimatedAvif(file) ? asStillAvif(file) : xmlAsUtf8(file);
  const input = { ...INPUT, unlimited: isHugeSvg(bytes) };
  const metadata = await readHeader(sharp, bytes, input);
  const format = getFormat(metadata);
  if (format === 'jpeg' && !metadata.icc && metadata.space === 'srgb' && (await declaresAdobeRgb(file))) {
    const profiled = withAdobeRgbProfile(file);
    // If the file already has a damaged profile, sharp reads neither that nor ours.
    if ((await sharp(profiled, input).metadata()).icc) return inspect(sharp, profiled, settings);
  }
  // Browsers ignore the EXIF orientation of a WebP, so an original that is served as it is stays unturned.
  const autoOrient = format !== 'webp' || settings.writesFiles;
  const stored = autoOrient ? metadata.autoOrient : metadata;
  const { width, height } = format === 'svg' ? (parseSvgSize(bytes) ?? stored) : stored;
  const frames = format === 'gif' || format === 'webp' ? (metadata.pages ?? 1) : 1;
  if (format !== 'svg') {
    const size = `${stored.width}×${stored.height}${frames > 1 ? ` in ${frames} frames` : ''}`;
    checkPixelLimit(size, stored.width * stored.height * frames, settings);
  }
  const image = {
    bytes,
    input: { ...input, autoOrient },
    format,
    width,
    height,
    animated: frames > 1 || (format === 'png' && isAnimatedPng(file)) || isAnimatedAvif(file),
    hasAlpha: metadata.hasAlpha,
    profile: getProfileToKeep(metadata),
    heif,
    warnings: heif?.isHdr
      ? ['it is HDR (PQ or HLG), so what is made from it looks grey and flat; export it as SDR']
      : [],
  };
  return format === 'jpeg' && lacksEndMarker(bytes) ? repairTruncatedJpeg(sharp, image) : image;
}
