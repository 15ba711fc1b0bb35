import { existsSync } from 'node:fs';
import { copyFile, mkdir, rename } from 'node:fs/promises';
import path from 'node:path';
import sharp from 'sharp';
import { describeImage, type Manifest } from '../../src/pipeline';

export const FIXTURES = path.resolve(import.meta.dirname, '../../fixtures');

const BERASATEGI = 'Aitzol Berasategi, CC BY 4.0';
const FREESPACE = 'Trevor "Freespace", CC BY 4.0';
const NERLICH = 'Peter Nerlich, CC BY-SA 4.0';

/** In the gallery's order. Those under CC BY-SA come late, so that the README's picture has none of them. */
const SAMPLES: Record<string, [description: string, credit: string]> = {
  'picos-de-europa': ['A path towards limestone peaks with snow', BERASATEGI],
  dogs: ['Two spaniels looking out of a window', BERASATEGI],
  brushes: ['Paintbrushes caked in blue, pink and yellow', FREESPACE],
  dandelion: ['Dandelion clocks in low sun', 'Clemens Engelhardt, CC0 1.0'],
  fig: ['Half a fig in an orange bowl', FREESPACE],
  sunset: ['The sun setting behind a hilltop', BERASATEGI],
  stream: ['A stream falling over rocks in a wood', BERASATEGI],
  wine: ['A drum on a beanbag, and wine on a table', 'Jakub Mede, CC BY 4.0'],
  aitzgorri: ['A grey ridge above autumn larches and a meadow', BERASATEGI],
  umang: ['A fold in a rainbow of colours', 'Abhishek Mudgal, CC BY 4.0'],
  dragonfly: ['A dragonfly on a dry stalk', '"Bolly", CC BY-SA 4.0'],
  bridge: ['The cables of a bridge over a wide river', 'Sander Klootwijk, CC BY-SA 4.0'],
  bird: ['A wooden bird hanging below two lamps', NERLICH],
  clock: ['A wall clock that glows green', NERLICH],
  pattern: ['A grainy wash of green and violet', NERLICH],
};
const CROPS = [
  [1, 1],
  [4, 5],
  [2, 1],
] as const;
/** Their names place them among the crops, after each photo has been shown once. */
const CLIPS = ['102.dandelion.webm', '108.picos-de-europa.webm'];
const ROUNDS = 3;
const CLIP_SECONDS = 6;

export const altOfSample = (key: string): string => SAMPLES[key.split('.')[1]!]![0];

/** Copies the sample photos, each with a few crops, so that a long gallery does not repeat at once. */
export async function writeSamples(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [place, [name, [description, credit]]] of Object.entries(SAMPLES).entries()) {
    const photo = path.join(FIXTURES, 'photos', `${name}.jpg`);
    const { width, height } = await sharp(photo).metadata();
    const shapes = [[width, height] as const, ...CROPS];
    for (let round = 0; round < ROUNDS; round++) {
      // The first round shows each photo whole, and the later ones mix the crops.
      const [across, down] = shapes[round && 1 + ((round + place) % CROPS.length)]!;
      const file = path.join(folder, `${round}${String(place).padStart(2, '0')}.${name}.jpg`);
      if (existsSync(file)) continue;
      const scale = Math.min(width / across, height / down);
      await sharp(photo)
        .resize(Math.floor(across * scale), Math.floor(down * scale), { position: 'attention' })
        .withExif({ IFD0: { Artist: credit, ...(round === 0 && { ImageDescription: description }) } })
        .jpeg({ quality: 92 })
        .toFile(`${file}.part`);
      await rename(`${file}.part`, file);
    }
  }
}

/** Each clip starts on the photo of its name, which therefore gives its poster, and the demo needs no ffmpeg. */
export async function sampleClips(outDir: string, base: string): Promise<Manifest['videos']> {
  const clips: Manifest['videos'] = {};
  for (const key of CLIPS) {
    const name = key.split('.')[1]!;
    const photo = await sharp(path.join(FIXTURES, 'photos', `${name}.jpg`))
      .resize(640, 360)
      .toBuffer();
    const { src, srcSet, ...rest } = await describeImage(photo, { outDir, base, name, widths: [640] });
    await copyFile(path.join(FIXTURES, 'clips', `${name}.webm`), path.join(outDir, `${name}.webm`));
    clips[key] = {
      ...rest,
      poster: src,
      src: `${base}${name}.webm`,
      duration: CLIP_SECONDS,
      credit: SAMPLES[name]![1],
    };
  }
  return clips;
}
