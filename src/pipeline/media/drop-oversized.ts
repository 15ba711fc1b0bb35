// No output may have more bytes than its source, or than a wider output.
import type { SourceImage } from './inspect';
import type { SharpModule } from './load-sharp';
import { stripJpeg, withoutMetadata } from './metadata/strip';
import type { Rendition } from './resize';

const MODERN_FORMATS = ['webp', 'avif'];

/** The source file without its metadata. Undefined if browsers cannot show that, or would show it differently. */
async function stripOriginal(sharp: SharpModule, image: SourceImage): Promise<Buffer | undefined> {
  const { bytes, format, rights } = image;
  if (image.cut || image.warnings.length > 0) return undefined;
  const { orientation = 1, space } = await sharp(bytes, image.input).metadata();
  if (format === 'jpeg' && space !== 'cmyk') return stripJpeg(sharp, bytes, orientation, rights);
  return orientation !== 1 || rights ? undefined : withoutMetadata(bytes, format);
}

function smallerThanAllWider(candidates: Rendition[], limit: number): Rendition[] {
  return candidates.filter(({ data }, index) =>
    candidates.slice(index).every((wider) => data.length <= Math.min(limit, wider.data.length)),
  );
}

/** Drops outputs that are too large. If that includes a format's widest, the stripped source replaces it. */
export async function dropOversized(
  sharp: SharpModule,
  image: SourceImage,
  renditions: Rendition[],
): Promise<Rendition[]> {
  const formats = [...new Set(renditions.map(({ format }) => format))];
  const candidatesIn = (wanted: string): Rendition[] => renditions.filter(({ format }) => format === wanted);
  // Users ask for JPEG or PNG to support old software, so a WebP or AVIF source cannot replace those.
  const mayUseOriginal = (format: string): boolean =>
    MODERN_FORMATS.includes(format) || !MODERN_FORMATS.includes(image.format);
  const oversized = formats.filter(
    (format) => mayUseOriginal(format) && candidatesIn(format).at(-1)!.data.length > image.bytes.length,
  );
  const original = oversized.length > 0 ? await stripOriginal(sharp, image) : undefined;
  const standsInFor = original ? oversized : [];
  const kept = formats.flatMap((format) =>
    smallerThanAllWider(candidatesIn(format), original && standsInFor.includes(format) ? original.length : Infinity),
  );
  return original ? [...kept, { format: image.format, width: image.width, data: original, standsInFor }] : kept;
}
