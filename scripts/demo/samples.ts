import { existsSync } from 'node:fs';
import { copyFile, mkdir, rename } from 'node:fs/promises';
import path from 'node:path';
import sharp from 'sharp';
import { describeImage, type VideoEntry } from '../../src/pipeline';

export const FIXTURES = path.resolve(import.meta.dirname, '../../fixtures');

/** In the gallery's order. */
const ALTS: Record<string, string> = {
  'picos-de-europa': 'A path towards limestone peaks with snow',
  dogs: 'Two spaniels looking out of a window',
  brushes: 'Paintbrushes caked in blue, pink and yellow',
  dandelion: 'Dandelion clocks in low sun',
  fig: 'Half a fig in an orange bowl',
  sunset: 'The sun setting behind a hilltop',
  stream: 'A stream falling over rocks in a wood',
  wine: 'A drum on a beanbag, and wine on a table',
  aitzgorri: 'A grey ridge above autumn larches and a meadow',
};
const CROPS = [
  [1, 1],
  [4, 5],
  [2, 1],
] as const;
const CLIPS = ['picos-de-europa', 'dandelion'];

export const altOfSample = (key: string): string => ALTS[key.split('.')[1]!]!;

/** Copies the sample photos, each with a few crops, so that a long gallery does not repeat at once. */
export async function writeSamples(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [place, name] of Object.keys(ALTS).entries()) {
    const photo = path.join(FIXTURES, 'photos', `${name}.jpg`);
    const { width, height } = await sharp(photo).metadata();
    const shapes = [[width, height] as const, ...CROPS];
    for (const round of shapes.keys()) {
      // The first round shows each photo whole, and the later ones mix the crops.
      const [across, down] = shapes[round && 1 + ((round + place) % CROPS.length)]!;
      const file = path.join(folder, `${round}${place}.${name}.jpg`);
      if (existsSync(file)) continue;
      const scale = Math.min(width / across, height / down);
      await sharp(photo)
        .resize(Math.floor(across * scale), Math.floor(down * scale), { position: 'attention' })
        .jpeg({ quality: 92 })
        .toFile(`${file}.part`);
      await rename(`${file}.part`, file);
    }
  }
}

/** Each clip starts on the photo of its name, which therefore gives its poster, and the demo needs no ffmpeg. */
export function sampleClips(outDir: string, base: string): Promise<VideoEntry[]> {
  const describe = async (name: string): Promise<VideoEntry> => {
    const photo = await sharp(path.join(FIXTURES, 'photos', `${name}.jpg`))
      .resize(640, 360)
      .toBuffer();
    const { src, srcSet, ...rest } = await describeImage(photo, { outDir, base, name, widths: [640] });
    await copyFile(path.join(FIXTURES, 'clips', `${name}.webm`), path.join(outDir, `${name}.webm`));
    return { ...rest, poster: src, src: `${base}${name}.webm` };
  };
  return Promise.all(CLIPS.map(describe));
}
