import fc from 'fast-check';
import sharp from 'sharp';
import { build } from 'vite';
import { expect, test as base } from 'vitest';
import { describeImage } from '../../../src/pipeline/index.ts';
import lazylens from '../../../src/integrations/vite.ts';
import { ffmpeg } from '../../support/pipeline/clips.js';
import { bytesOfDataUrl, distance, quadrants, QUADRANTS, quadrantsOf } from '../../support/pipeline/pictures.js';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const [TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT] = QUADRANTS;

/** Red tells how far across a pixel is, and green how far down. */
function ramp(width, height) {
  const pixels = Buffer.alloc(width * height * 3);
  for (let at = 0; at < width * height; at++)
    pixels.set([(255 * (at % width)) / width, (255 * at) / width / height], at * 3);
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}

test('a crop is the largest box of its ratio around the focus, in the upright picture', async ({ space }) => {
  const [side, share, term] = [
    [60, 400],
    [0, 100],
    [1, 4],
  ].map(([min, max]) => fc.integer({ min, max }));
  const cases = fc.sample(fc.tuple(side, side, term, term, share, share, fc.boolean()), { seed: 1, numRuns: 25 });
  for (const [width, height, across, down, x, y, isTurned] of cases) {
    const stored = isTurned ? ramp(width, height).rotate(270).withMetadata({ orientation: 6 }) : ramp(width, height);
    const options = { outDir: space.at(), crop: `${across}:${down}`, focus: `${x}%,${y}%`, widths: [100] };
    const entry = await describeImage(await stored.jpeg({ quality: 98 }).toBuffer(), options);
    const scale = Math.min(width / across, height / down);
    expect(distance([entry.width, entry.height], [across * scale, down * scale])).toBeLessThanOrEqual(0.5);
    const colorAt = (focus, part, spot) =>
      255 * (Math.max(0, Math.min(1 - part, focus / 100 - part / 2)) + spot * part);
    const expected = [0.2, 0.8].flatMap((v) =>
      [0.2, 0.8].map((u) => [colorAt(x, entry.width / width, u), colorAt(y, entry.height / height, v), 0]),
    );
    expect(distance(await quadrantsOf(space.read(entry.src)), expected)).toBeLessThan(12);
    expect(distance(await quadrantsOf(bytesOfDataUrl(entry.thumbnail)), expected)).toBeLessThan(25);
  }
});

test('attention finds the subject', async ({ space }) => {
  const subject = await sharp('fixtures/photos/fig.jpg').resize(100, 100).toBuffer();
  const wide = sharp({ create: { width: 600, height: 100, channels: 3, background: 'white' } });
  const bytes = await wide
    .composite([{ input: subject, left: 480, top: 0 }])
    .png()
    .toBuffer();
  const colorOf = async (focus) => (await describeImage(bytes, { outDir: space.at(), crop: 1, focus })).color;
  expect(await colorOf('center')).toBe('#ffffff');
  expect(parseInt((await colorOf('attention')).slice(5), 16)).toBeLessThan(200);
});

test('an animation is cropped in every frame', async ({ space }) => {
  ffmpeg('-f', 'lavfi', '-i', 'testsrc=size=120x80:rate=5', '-frames:v', '3', space.at('a.gif'));
  const { src } = await describeImage(space.at('a.gif'), { outDir: space.at(), crop: '1:1' });
  expect(await sharp(space.read(src)).metadata()).toMatchObject({ pages: 3, width: 80, height: 80 });
});

test('two crops of one folder leave each other alone', async ({ space }) => {
  await space.write({ 'in/a.jpg': quadrants(400, 100).jpeg().toBuffer() });
  const run = (focus, ...more) =>
    space.run(
      'build',
      'in',
      '--crop',
      '1:1',
      '--focus',
      focus,
      '--out-dir',
      focus,
      '--manifest',
      `${focus}.json`,
      ...more,
    );
  expect([run('left'), run('bottom-right'), run('left', '--check')].map(({ status }) => status)).toEqual([0, 0, 0]);
  for (const [focus, top, bottom] of [
    ['left', TOP_LEFT, BOTTOM_LEFT],
    ['bottom-right', TOP_RIGHT, BOTTOM_RIGHT],
  ]) {
    const { src } = space.manifest(`${focus}.json`).images['a.jpg'];
    expect(distance(await quadrantsOf(space.read(focus + src)), [top, top, bottom, bottom])).toBeLessThan(9);
  }
});

test.for([
  ['--crop square --out-dir out', 'such as 1:1'],
  ['--crop 1:0 --out-dir out', 'such as 1:1'],
  ['--crop 1:1', '--out-dir'],
  ['--focus top --out-dir out', '--crop 1:1'],
  ['--crop 1:1 --focus 130%,5% --out-dir out', '30%,60%'],
])('%s is refused with a good example', ([flags, example], { space }) => {
  expect(space.run('build', '.', ...flags.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(example),
  });
});

test("a library's cropped import has URLs that hold in the app that uses it", async ({ space }) => {
  await space.write({
    'lib/shoe.jpg': quadrants().jpeg().toBuffer(),
    'lib/index.js': "export { default } from './shoe.jpg?crop=1:1&focus=top&lazy';",
    'app/index.html': '<script type="module">import shoe from "../lib/dist/shoe.js"; console.log(shoe)</script>',
  });
  const common = { configFile: false, logLevel: 'silent', cacheDir: space.at('cache') };
  const lib = { entry: 'index.js', formats: ['es'], fileName: () => 'shoe.js' };
  await build({ ...common, root: space.at('lib'), plugins: [lazylens()], build: { lib } });
  await build({ ...common, root: space.at('app'), base: '/shop/', build: { assetsInlineLimit: 0 } });
  const script = String(space.read(`app/dist/${space.list('app/dist').find((file) => file.endsWith('.js'))}`));
  const [, file] = /\/shop\/(assets\/[^"`]+\.webp)/.exec(script);
  expect(await sharp(space.read(`app/dist/${file}`)).metadata()).toMatchObject({ width: 160, height: 160 });
});
