import type { EntryMetadata } from '../../manifest';
import { NotCleaned } from '../errors';
import type { Settings } from '../options';
import { throwIfBlocked } from './blocked';
import { applyCrop, largestOfRatio } from './crop';
import { decode, type Decoded } from './decode';
import { decodeError, inspect, type SourceImage } from './inspect';
import { dropOversized } from './drop-oversized';
import { detectFormat } from './formats/signatures';
import { loadSharp, withSignal, type SharpModule } from './load-sharp';
import { readMetadata } from './metadata/read';
import type { Rights } from './metadata/rights';
import { withoutMetadata } from './metadata/strip';
import { stripSvg } from './metadata/strip-svg';
import { makePlaceholders, thumbnailSize, type Placeholders } from './placeholders';
import { resizeAnimation, resizeStill, widthsFor, type Rendition } from './resize';
import { sizeAt, type Size } from './size';
import { drawSvgApart } from './svg/draw-apart';

export interface Rendered extends Placeholders {
  format: string;
  width: number;
  height: number;
  renditions: Rendition[];
  /** A video's length in seconds. */
  duration?: number;
  metadata?: EntryMetadata;
  /** Undefined if there are none. */
  warnings?: string[];
}

const WIDTH_FOR_PLACEHOLDERS = 128;

type Treatment = 'none' | 'copy' | 'resize' | 'resize frames';

function chooseTreatment({ format, animated }: SourceImage, { writesFiles, isUntrusted }: Settings): Treatment {
  if (!writesFiles) return 'none';
  // Vectors need no sizes, and sharp would freeze an animated PNG or AVIF.
  if ((format === 'svg' && !isUntrusted) || (animated && (format === 'png' || format === 'avif'))) return 'copy';
  return animated ? 'resize frames' : 'resize';
}

const NOT_CLEANED = {
  svg: 'an image inside it cannot be cleaned, and may hold a location or other private data; embed it as JPEG or PNG, in base64',
  other: 'it cannot be cleaned, and may hold a location or other private data; export it anew without metadata',
};

async function copyWithoutMetadata(sharp: SharpModule, file: Buffer, { format }: SourceImage): Promise<Rendition> {
  if (format === 'svg') {
    const { data, isClean } = await stripSvg(sharp, file);
    if (!isClean) throw new NotCleaned(NOT_CLEANED.svg, data);
    return { format, data };
  }
  const data = withoutMetadata(file, format);
  if (!data) throw new NotCleaned(NOT_CLEANED.other, file);
  return { format, data };
}

async function createRenditions(
  sharp: SharpModule,
  file: Buffer,
  image: SourceImage,
  decoded: Decoded,
  settings: Settings,
): Promise<Rendition[]> {
  switch (chooseTreatment(image, settings)) {
    case 'none':
      return [];
    case 'copy':
      return [await copyWithoutMetadata(sharp, file, image)];
    case 'resize':
      return dropOversized(sharp, image, await resizeStill(decoded, image, settings));
    case 'resize frames':
      return dropOversized(sharp, image, await resizeAnimation(sharp, image, settings));
  }
}

async function cropIfAsked(sharp: SharpModule, image: SourceImage, settings: Settings): Promise<SourceImage> {
  if (!settings.crop) return image;
  if (chooseTreatment(image, settings) !== 'copy') return applyCrop(sharp, image, settings.crop);
  return {
    ...image,
    warnings: [...image.warnings, 'it was not cropped, as an SVG or an animated PNG or AVIF is copied'],
  };
}

async function inspectDrawn(sharp: SharpModule, file: Buffer, settings: Settings): Promise<SourceImage> {
  // The other process has no block of its own.
  await throwIfBlocked(sharp, 'svg');
  const { writesFiles, widths, crop, maxMegapixels, signal } = settings;
  const widest = writesFiles ? widths.at(-1)! : WIDTH_FOR_PLACEHOLDERS;
  const { png, size } = await drawSvgApart({ file, widest, ratio: crop?.ratio, maxMegapixels }, signal);
  return { ...(await inspect(sharp, png, { ...settings, maxMegapixels: Infinity })), format: 'svg', naturalSize: size };
}

function getEntrySize({ width, height, naturalSize }: SourceImage, { crop }: Settings): Size {
  if (!naturalSize) return { width, height };
  return crop ? largestOfRatio(crop.ratio, naturalSize) : naturalSize;
}

/** Everything that is made from one image's bytes. Throws a SourceError when they cannot be read. */
export async function renderImage(file: Buffer, settings: Settings, sidecarRights?: Rights): Promise<Rendered> {
  const sharp = withSignal(await loadSharp(), settings.signal);
  try {
    const isDrawn = settings.isUntrusted && detectFormat(file) === 'svg';
    const whole = await (isDrawn ? inspectDrawn : inspect)(sharp, file, settings);
    const found = settings.metadata ? await readMetadata(sharp, isDrawn ? whole.bytes : file) : undefined;
    const rights = (found?.rights ?? sidecarRights) && { ...found?.rights, ...sidecarRights };
    const image = await cropIfAsked(sharp, { ...whole, rights }, settings);
    const small = thumbnailSize(image);
    const widest = sizeAt(Math.max(small.width, ...widthsFor(image, settings.widths)), image);
    const decoded = await decode(sharp, image, chooseTreatment(image, settings) === 'resize' ? widest : small);
    const placeholders = await makePlaceholders(sharp, decoded, small);
    const renditions = await createRenditions(sharp, file, image, decoded, settings);
    const warnings = [...image.warnings, ...(found?.warnings ?? [])];
    return {
      format: image.format,
      ...getEntrySize(image, settings),
      ...placeholders,
      renditions,
      metadata: found?.fields,
      ...(warnings.length > 0 && { warnings }),
    };
  } catch (error) {
    settings.signal?.throwIfAborted();
    throw decodeError(error);
  }
}
