// No output may be heavier than its source, or than a wider candidate.
import { withoutGifMetadata } from './formats/gif';
import { withJpegMetadataOf } from './formats/jpeg';
import { withoutPngMetadata } from './formats/png';
import { withoutWebpMetadata } from './formats/webp';
import type { Picture } from './inspect';
import type { SharpModule } from './load-sharp';
import { withRights, type Rights } from './metadata/rights';
import type { Rendition } from './resize';

const MODERN_FORMATS = ['webp', 'avif'];

/** A JPEG of one pixel, with the metadata that the source must keep. */
async function donorOf(sharp: SharpModule, orientation: number, rights?: Rights): Promise<Buffer | undefined> {
  if (orientation === 1 && !rights) return undefined;
  const pixel = sharp({ create: { width: 1, height: 1, channels: 3, background: 'black' } });
  return withRights(pixel.withMetadata({ orientation }), rights).jpeg().toBuffer();
}

/** The source as it is, less its metadata. Nothing if browsers cannot show that, or would show another picture. */
async function originalOf(sharp: SharpModule, picture: Picture): Promise<Buffer | undefined> {
  const { bytes, format, rights } = picture;
  if (picture.cut || picture.warnings.length > 0) return undefined;
  const { orientation = 1, exif, xmp, space } = await sharp(bytes, picture.input).metadata();
  if (format === 'jpeg' && space !== 'cmyk') {
    return withJpegMetadataOf(bytes, await donorOf(sharp, orientation, rights));
  }
  if (orientation !== 1 || rights) return undefined;
  if (format === 'png') return withoutPngMetadata(bytes);
  if (format === 'gif') return withoutGifMetadata(bytes);
  if (format === 'webp') return withoutWebpMetadata(bytes);
  return format === 'avif' && !exif && !xmp ? bytes : undefined;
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
