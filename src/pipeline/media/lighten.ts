// No output may be heavier than its source, or than a wider candidate.
import type { Picture } from './inspect';
import type { SharpModule } from './load-sharp';
import { bareJpeg, withoutMetadata } from './metadata/strip';
import type { Rendition } from './resize';

const MODERN_FORMATS = ['webp', 'avif'];

/** The source as it is, less its metadata. Nothing if browsers cannot show that, or would show another picture. */
async function originalOf(sharp: SharpModule, picture: Picture): Promise<Buffer | undefined> {
  const { bytes, format, rights } = picture;
  if (picture.cut || picture.warnings.length > 0) return undefined;
  const { orientation = 1, space } = await sharp(bytes, picture.input).metadata();
  if (format === 'jpeg' && space !== 'cmyk') return bareJpeg(sharp, bytes, orientation, rights);
  return orientation !== 1 || rights ? undefined : withoutMetadata(bytes, format);
}

function lighterThanAllWider(candidates: Rendition[], limit: number): Rendition[] {
  return candidates.filter(({ data }, index) =>
    candidates.slice(index).every((wider) => data.length <= Math.min(limit, wider.data.length)),
  );
}

/** Drops what is too heavy. Where that is a format's widest candidate, the source's own pixels take its place. */
export async function lighten(sharp: SharpModule, picture: Picture, renditions: Rendition[]): Promise<Rendition[]> {
  const formats = [...new Set(renditions.map(({ format }) => format))];
  const candidatesIn = (wanted: string): Rendition[] => renditions.filter(({ format }) => format === wanted);
  // JPEG and PNG are asked for to serve old software, which a WebP or an AVIF would not.
  const mayStandIn = (format: string): boolean =>
    MODERN_FORMATS.includes(format) || !MODERN_FORMATS.includes(picture.format);
  const tooHeavy = formats.filter(
    (format) => mayStandIn(format) && candidatesIn(format).at(-1)!.data.length > picture.bytes.length,
  );
  const original = tooHeavy.length > 0 ? await originalOf(sharp, picture) : undefined;
  const standsInFor = original ? tooHeavy : [];
  const kept = formats.flatMap((format) =>
    lighterThanAllWider(candidatesIn(format), original && standsInFor.includes(format) ? original.length : Infinity),
  );
  return original ? [...kept, { format: picture.format, width: picture.width, data: original, standsInFor }] : kept;
}
