import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { describeImage } from '../../../../src/pipeline/index.ts';
import lazylens from '../../../../src/integrations/vite.ts';
import { ffmpeg } from '../../../support/pipeline/clips.js';
import { workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const PHOTO = 'fixtures/photos/fig.jpg';
const SECRET = { IFD0: { Artist: 'secret' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } };
const stripes = Array.from(
  { length: 40 },
  (_, at) => `<circle cx="${at * 30}" cy="${(at * 97) % 400}" r="40" fill="hsl(${at * 90} 70% 50%)"/>`,
);
const drawing = (width) =>
  sharp(
    Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1200 400" width="${width}" shape-rendering="crispEdges">${stripes}</svg>`,
    ),
  ).flatten({ background: 'white' });
const pixelsOf = (bytes) => sharp(bytes, { animated: true }).removeAlpha().raw().toBuffer();
const listsOf = (entry, space) =>
  [...(entry.sources ?? []), entry].map(({ srcSet }) =>
    srcSet.split(', ').map((candidate) => space.read(candidate.split(' ')[0])),
  );

const SOURCES = {
  logo: () => drawing(1200).png({ colours: 16 }).toBuffer(),
  'wide logo': () => drawing(4000).withExif(SECRET).png({ colours: 16 }).toBuffer(),
  'coarse JPEG': () => sharp(PHOTO).resize(700).withExif(SECRET).jpeg({ quality: 15, progressive: true }).toBuffer(),
  'coarse JPEG on its side': () =>
    sharp(PHOTO).resize(700).withExif(SECRET).withMetadata({ orientation: 6 }).jpeg({ quality: 15 }).toBuffer(),
  'coarse WebP': () => sharp(PHOTO).resize(700).withExif(SECRET).webp({ quality: 10 }).toBuffer(),
  'flat GIF': (space) => {
    ffmpeg('-f', 'lavfi', '-i', 'testsrc=size=400x300:rate=5', '-frames:v', '4', space.at('a.gif'));
    return space.read('a.gif');
  },
};

test.for(Object.keys(SOURCES))('no file of a %s outweighs its source or a wider one', async (name, { space }) => {
  const source = await SOURCES[name](space);
  const entry = await describeImage(source, { outDir: space.at(), formats: ['avif', 'webp'] });
  for (const files of listsOf(entry, space)) {
    const weights = [...files, source].map(({ length }) => length);
    expect(weights).toEqual(weights.toSorted((a, b) => a - b));
    expect(files.filter((file) => file.includes('secret'))).toEqual([]);
    expect((await sharp(files.at(-1)).metadata()).autoOrient.width).toBeGreaterThanOrEqual(Math.min(entry.width, 1920));
  }
  if (name !== 'wide logo') expect((await pixelsOf(space.read(entry.src))).equals(await pixelsOf(source))).toBe(true);
});

test('a photo takes far fewer bytes as AVIF', async ({ space }) => {
  const entry = await describeImage(readFileSync(PHOTO), {
    outDir: space.at(),
    widths: [640],
    formats: ['avif', 'webp'],
  });
  const [[avif], [webp]] = listsOf(entry, space);
  expect(avif.length / webp.length).toBeLessThan(0.7);
});

test.for([
  ['serve', false],
  ['build', true],
])("Vite's %s makes AVIF: %s", async ([command, hasAvif], { space }) => {
  const plugin = lazylens({ formats: ['avif', 'webp'], widths: [60] });
  plugin.configResolved({ cacheDir: space.at(), command });
  const code = await plugin.load.call({ addWatchFile() {} }, `${PHOTO}?lazy`);
  expect([code.includes('.avif'), code.includes('.webp')]).toEqual([hasAvif, true]);
});
