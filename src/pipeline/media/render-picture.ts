import type { EntryMetadata } from '../../manifest';
import type { Settings } from '../options';
import { cropped } from './crop';
import { decode, type Decoded } from './decode';
import { decodeError, inspect, type Picture } from './inspect';
import { lighten } from './lighten';
import { loadSharp, type SharpModule } from './load-sharp';
import { readMetadata } from './metadata/read';
import type { Rights } from './metadata/rights';
import { withoutMetadata } from './metadata/strip';
import { strippedSvg } from './metadata/strip-svg';
import { makePlaceholders, thumbnailSize, type Placeholders } from './placeholders';
import { resizeAnimation, resizeStill, widthsFor, type Rendition } from './resize';
import { sizeAt } from './size';

export interface Rendered extends Placeholders {
  format: string;
  width: number;
  height: number;
  renditions: Rendition[];
  /** A clip's length in seconds. */
  duration?: number;
  metadata?: EntryMetadata;
  /** What the user should know of this source. Missing if nothing. */
  warnings?: string[];
}

type Treatment = 'none' | 'copy' | 'resize' | 'resize frames';

function treatmentOf({ format, animated }: Picture, { outDir }: Settings): Treatment {
  if (!outDir) return 'none';
  // Vectors need no sizes, and sharp would freeze an animated PNG or AVIF.
  if (format === 'svg' || (animated && (format === 'png' || format === 'avif'))) return 'copy';
  return animated ? 'resize frames' : 'resize';
}

const NOT_CLEANED = {
  svg: 'a picture inside it could not be cleaned, and may hold a location or other private data; embed it as JPEG or PNG',
  other: 'it could not be cleaned, and may hold a location or other private data; export it anew without metadata',
};

/** Adds a warning to the picture if the copy may hold something private. */
async function copyOf(sharp: SharpModule, file: Buffer, { format, warnings }: Picture): Promise<Rendition> {
  if (format === 'svg') {
    const { data, isClean } = await strippedSvg(sharp, file);
    if (!isClean) warnings.push(NOT_CLEANED.svg);
    return { format, data };
  }
  const data = withoutMetadata(file, format);
  if (!data) warnings.push(NOT_CLEANED.other);
  return { format, data: data ?? file };
}

async function renditionsOf(
  sharp: SharpModule,
  file: Buffer,
  picture: Picture,
  decoded: Decoded,
  settings: Settings,
): Promise<Rendition[]> {
  switch (treatmentOf(picture, settings)) {
    case 'none':
      return [];
    case 'copy':
      return [await copyOf(sharp, file, picture)];
    case 'resize':
      return lighten(sharp, picture, await resizeStill(decoded, picture, settings));
    case 'resize frames':
      return lighten(sharp, picture, await resizeAnimation(sharp, picture, settings));
  }
}

async function croppedAsAsked(sharp: SharpModule, picture: Picture, settings: Settings): Promise<Picture> {
  if (!settings.crop) return picture;
  if (treatmentOf(picture, settings) !== 'copy') return cropped(sharp, picture, settings.crop);
  return {
    ...picture,
    warnings: [...picture.warnings, 'it was not cropped, as an SVG or an animated PNG or AVIF is copied'],
  };
}

/** Everything that is made from one picture's bytes. Throws a SourceError when they cannot be read. */
export async function renderPicture(file: Buffer, settings: Settings, sidecarRights?: Rights): Promise<Rendered> {
  const sharp = await loadSharp();
  try {
    const found = settings.metadata ? await readMetadata(sharp, file) : undefined;
    const picture = await croppedAsAsked(
      sharp,
      {
        ...(await inspect(sharp, file, settings)),
        rights: (found?.rights ?? sidecarRights) && { ...found?.rights, ...sidecarRights },
      },
      settings,
    );
    const { format, width, height } = picture;
    const small = thumbnailSize(picture);
    const widest = sizeAt(Math.max(small.width, ...widthsFor(picture, settings.widths)), picture);
    const decoded = await decode(sharp, picture, treatmentOf(picture, settings) === 'resize' ? widest : small);
    const placeholders = await makePlaceholders(sharp, decoded, small);
    const renditions = await renditionsOf(sharp, file, picture, decoded, settings);
    const warnings = [...picture.warnings, ...(found?.warnings ?? [])];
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
