import type { EntryMetadata } from '../../manifest';
import { NotCleaned } from '../errors';
import type { Settings } from '../options';
import { applyCrop } from './crop';
import { decode, type Decoded } from './decode';
import { decodeError, inspect, type SourceImage } from './inspect';
import { dropOversized } from './drop-oversized';
import { loadSharp, type SharpModule } from './load-sharp';
import { readMetadata } from './metadata/read';
import type { Rights } from './metadata/rights';
import { withoutMetadata } from './metadata/strip';
import { stripSvg } from './metadata/strip-svg';
import { makePlaceholders, thumbnailSize, type Placeholders } from './placeholders';
import { resizeAnimation, resizeStill, widthsFor, type Rendition } from './resize';
import { sizeAt } from './size';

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

type Treatment = 'none' | 'copy' | 'resize' | 'resize frames';

function chooseTreatment({ format, animated }: SourceImage, { outDir }: Settings): Treatment {
  if (!outDir) return 'none';
  // Vectors need no sizes, and sharp would freeze an animated PNG or AVIF.
  if (format === 'svg' || (animated && (format === 'png' || format === 'avif'))) return 'copy';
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

/** Everything that is made from one image's bytes. Throws a SourceError when they cannot be read. */
export async function renderImage(file: Buffer, settings: Settings, sidecarRights?: Rights): Promise<Rendered> {
  const sharp = await loadSharp();
  try {
    const found = settings.metadata ? await readMetadata(sharp, file) : undefined;
    const image = await cropIfAsked(
      sharp,
      {
        ...(await inspect(sharp, file, settings)),
        rights: (found?.rights ?? sidecarRights) && { ...found?.rights, ...sidecarRights },
      },
      settings,
    );
    const { format, width, height } = image;
    const small = thumbnailSize(image);
    const widest = sizeAt(Math.max(small.width, ...widthsFor(image, settings.widths)), image);
    const decoded = await decode(sharp, image, chooseTreatment(image, settings) === 'resize' ? widest : small);
    const placeholders = await makePlaceholders(sharp, decoded, small);
    const renditions = await createRenditions(sharp, file, image, decoded, settings);
    const warnings = [...image.warnings, ...(found?.warnings ?? [])];
    return {
      format,
      width,
      height,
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
