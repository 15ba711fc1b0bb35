import type { Sharp } from 'sharp';
import { widthsUpTo } from '../../widths';
import { LONGEST_SIDE, type Format, type Settings } from '../options';
import { sizeAt, type Decoded, type Size } from './decode';
import type { Picture } from './inspect';
import type { SharpModule } from './load-sharp';

/** The bytes of one output file. A file that is copied has no width. */
export interface Rendition {
  format: string;
  width?: number;
  data: Buffer;
}

export function widthsFor({ width, height }: Size, asked: readonly number[]): number[] {
  const widestThatFits = Math.floor((LONGEST_SIDE * width) / height);
  return widthsUpTo(Math.max(1, Math.min(width, widestThatFits)), asked);
}

const ENCODERS: Record<Format, (image: Sharp, quality: number) => Sharp> = {
  // Effort 2 is about twice as fast as the default of 4, for a few percent more bytes.
  webp: (image, quality) => image.webp({ quality, effort: 2 }),
  // AVIF's scale runs higher: its 50 looks like 80 in the other formats.
  avif: (image, quality) =>
    image.avif({ quality: Math.ceil(quality > 80 ? quality * 2.5 - 150 : quality * 0.625), effort: 2 }),
  jpeg: (image, quality) => image.jpeg({ quality, progressive: true }),
  png: (image) => image.png({ adaptiveFiltering: true }),
};

export async function resizeStill(decoded: Decoded, picture: Picture, settings: Settings): Promise<Rendition[]> {
  const allowed = settings.formats.filter((format) => !decoded.transparent || format !== 'jpeg');
  const renditions: Rendition[] = [];
  for (const format of allowed.length ? allowed : (['png'] as const)) {
    for (const width of widthsFor(picture, settings.widths)) {
      settings.signal?.throwIfAborted();
      const image = decoded.open().resize({ ...sizeAt(width, picture), fit: 'fill' });
      if (picture.profile) image.keepIccProfile();
      if (!decoded.transparent) image.removeAlpha();
      renditions.push({ format, width, data: await ENCODERS[format](image, settings.quality).toBuffer() });
    }
  }
  return renditions;
}

/** WebP is the one output format that sharp can animate. */
export async function resizeAnimation(sharp: SharpModule, picture: Picture, settings: Settings): Promise<Rendition[]> {
  const renditions: Rendition[] = [];
  for (const width of widthsFor(picture, settings.widths)) {
    settings.signal?.throwIfAborted();
    const frames = sharp(picture.bytes, { ...picture.input, animated: true }).resize(width);
    if (picture.profile) frames.keepIccProfile();
    renditions.push({ format: 'webp', width, data: await ENCODERS.webp(frames, settings.quality).toBuffer() });
  }
  return renditions;
}
