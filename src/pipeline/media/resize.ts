import type { Sharp } from 'sharp';
import { widthsUpTo } from '../../widths';
import { MAX_SIDE, type Format, type Settings } from '../options';
import { resizeAndCrop, type Decoded } from './decode';
import type { SourceImage } from './inspect';
import type { SharpModule } from './load-sharp';
import { withRights } from './metadata/rights';
import { sizeAt, type Size } from './size';

/** The bytes of one output file. A file that is copied has no width. */
export interface Rendition {
  format: string;
  width?: number;
  data: Buffer;
  /** Set on a stripped source file: the formats for which it replaces the widest output. */
  standsInFor?: string[];
  isPreview?: boolean;
}

export function widthsFor({ width, height }: Size, asked: readonly number[]): number[] {
  const widestThatFits = Math.floor((MAX_SIDE * width) / height);
  return widthsUpTo(Math.max(1, Math.min(width, widestThatFits)), asked);
}

/** AVIF's quality scale differs: its 54 is closest to 80 in the other formats. */
function avifQuality(quality: number): number {
  return Math.max(1, Math.round(quality > 80 ? 54 + (quality - 80) * 2.3 : quality * 0.675));
}

const ENCODERS: Record<Format, (pipeline: Sharp, quality: number) => Sharp> = {
  // Effort 2 is about twice as fast as the default of 4, for a few percent more bytes.
  webp: (pipeline, quality) => pipeline.webp({ quality, effort: 2 }),
  // Effort 3 saves a tenth over 2. Effort 4 takes four times as long, for a few percent more.
  avif: (pipeline, quality) => pipeline.avif({ quality: avifQuality(quality), effort: 3 }),
  jpeg: (pipeline, quality) => pipeline.jpeg({ quality, progressive: true }),
  png: (pipeline) => pipeline.png({ adaptiveFiltering: true }),
};

/** The formats in which logos and screenshots come. */
const MAY_BE_FLAT = ['png', 'gif', 'webp', 'tiff', 'svg'];
const SAMPLE = { width: 256, height: 256, fit: 'inside', kernel: 'nearest', withoutEnlargement: true } as const;

/** Whether most pixels are the same as their neighbour, which in a photo few are. */
async function isFlat({ format }: SourceImage, open: () => Sharp): Promise<boolean> {
  if (!MAY_BE_FLAT.includes(format)) return false;
  const rgba = await open().resize(SAMPLE).ensureAlpha().raw().toBuffer();
  let repeats = 0;
  for (let at = 4; at < rgba.length; at += 4) {
    if (rgba.readUInt32LE(at) === rgba.readUInt32LE(at - 4)) repeats++;
  }
  return repeats > rgba.length / 8;
}

/** sharp's default. */
const LOSSLESS_EFFORT = 4;
/** An encode cannot be stopped, and holds a server's queue. This is up to four times as fast, for a few percent more bytes. */
const LOSSLESS_EFFORT_FOR_UPLOADED_FRAMES = 1;

/** With `losslessEffort`, a WebP is lossless where that is smaller. */
async function encode(pipeline: Sharp, format: Format, settings: Settings, losslessEffort?: number): Promise<Buffer> {
  const { quality, signal } = settings;
  if (losslessEffort === undefined || format !== 'webp') return ENCODERS[format](pipeline, quality).toBuffer();
  const lossless = await pipeline.clone().webp({ lossless: true, effort: losslessEffort }).toBuffer();
  signal?.throwIfAborted();
  const lossy = await ENCODERS.webp(pipeline, quality).toBuffer();
  return lossless.length <= lossy.length ? lossless : lossy;
}

/** Browsers prefer AVIF whenever it is offered, so it is dropped if the WebP is smaller. */
function withoutNeedlessAvif(renditions: Rendition[]): Rendition[] {
  const getWidestBytes = (wanted: Format): number | undefined =>
    renditions.findLast(({ format }) => format === wanted)?.data.length;
  const isNeedless = (getWidestBytes('webp') ?? Infinity) <= (getWidestBytes('avif') ?? 0);
  return isNeedless ? renditions.filter(({ format }) => format !== 'avif') : renditions;
}

export async function resizeStill(decoded: Decoded, image: SourceImage, settings: Settings): Promise<Rendition[]> {
  const allowed = settings.formats.filter((format) => !decoded.transparent || format !== 'jpeg');
  const triesLossless = await isFlat(image, () => decoded.open());
  const losslessEffort = triesLossless ? LOSSLESS_EFFORT : undefined;
  const renditions: Rendition[] = [];
  for (const format of allowed.length ? allowed : (['png'] as const)) {
    for (const width of widthsFor(image, settings.widths)) {
      const pipeline = decoded.open().resize({ ...sizeAt(width, image), fit: 'fill' });
      if (image.profile) pipeline.keepIccProfile();
      withRights(pipeline, image.rights);
      if (!decoded.transparent) pipeline.removeAlpha();
      renditions.push({ format, width, data: await encode(pipeline, format, settings, losslessEffort) });
    }
  }
  return triesLossless ? withoutNeedlessAvif(renditions) : renditions;
}

/** WebP is the one output format that sharp can animate. */
export async function resizeAnimation(
  sharp: SharpModule,
  image: SourceImage,
  settings: Settings,
): Promise<Rendition[]> {
  const effort = settings.isUntrusted ? LOSSLESS_EFFORT_FOR_UPLOADED_FRAMES : LOSSLESS_EFFORT;
  const losslessEffort = (await isFlat(image, () => sharp(image.bytes, image.input))) ? effort : undefined;
  const renditions: Rendition[] = [];
  for (const width of widthsFor(image, settings.widths)) {
    const frames = resizeAndCrop(sharp(image.bytes, { ...image.input, animated: true }), image, sizeAt(width, image));
    withRights(frames, image.rights);
    if (image.profile) frames.keepIccProfile();
    renditions.push({ format: 'webp', width, data: await encode(frames, 'webp', settings, losslessEffort) });
  }
  return renditions;
}
