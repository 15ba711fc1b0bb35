// A manifest of any size, whose entries differ as a real camera roll's do.
import { createHash } from 'node:crypto';
import { describeImage, type ImageEntry, type Manifest } from 'lazylens/node';
import sharp from 'sharp';
import { DEFAULT_WIDTHS } from '../../../src/widths';
import { cameraPhotos, tileOf } from '../photos';
import { MOST_PHOTOS } from './site';

/** More than a page holds, so that gzip finds no placeholder twice. */
const PLACEHOLDERS = 400;
const CAMERA_SIZES = [
  [4032, 3024],
  [4032, 3024],
  [3024, 4032],
  [6000, 4000],
  [4000, 6000],
  [3840, 2160],
] as const;
const MINUTES_APART = 100;

let placeholders: Promise<ImageEntry[]> | undefined;

async function makePlaceholders(): Promise<ImageEntry[]> {
  const tiles = await Promise.all(cameraPhotos().map(tileOf));
  const entries: ImageEntry[] = [];
  for (let index = 0; index < PLACEHOLDERS; index++) {
    const part = { left: (index * 37) % 320, top: (index * 53) % 240, width: 320, height: 240 };
    const picture = await sharp(tiles[index % tiles.length])
      .extract(part)
      .toBuffer();
    entries.push(await describeImage(picture));
  }
  return entries;
}

function entryOf(index: number, placeholder: ImageEntry): Manifest['images'][string] {
  const hashOf = (what: string | number): string =>
    createHash('md5').update(`${index} ${what}`).digest('hex').slice(0, 10);
  const chance = (what: string, among: number): number => parseInt(hashOf(what), 16) % among;
  // One in ten was cropped by hand.
  const [width, height] =
    chance('crop', 10) === 0
      ? [2000 + chance('width', 3000), 3000]
      : CAMERA_SIZES[chance('size', CAMERA_SIZES.length)]!;
  const fileAt = (size: number): string => `/photo/${index % MOST_PHOTOS}.jpg?${hashOf(size)}`;
  return {
    ...placeholder,
    src: fileAt(DEFAULT_WIDTHS.at(-1)!),
    srcSet: DEFAULT_WIDTHS.map((size) => `${fileAt(size)} ${size}w`).join(', '),
    preview: `/preview/${index % MOST_PHOTOS}.webp?${hashOf('preview')}`,
    width,
    height,
    date: new Date(Date.UTC(2005, 0, 1, 0, index * MINUTES_APART)).toISOString(),
    caption: chance('caption', 10) === 0 ? `Caption ${index}` : undefined,
  };
}

export async function albumManifest(count: number): Promise<Manifest> {
  placeholders ??= makePlaceholders();
  const made = await placeholders;
  const entries = Array.from(
    { length: count },
    (_, index) => [`roll/IMG_${index}.jpg`, entryOf(index, made[index % PLACEHOLDERS]!)] as const,
  );
  return { version: 1, images: Object.fromEntries(entries), videos: {} };
}
