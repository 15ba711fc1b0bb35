import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { buildManifest, describeImage } from '../../../../src/pipeline/index.ts';
import { ffmpeg } from '../../../support/pipeline/clips.js';
import { photo, workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const build = (space) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('m.json'), outDir: space.at('out'), widths: [100] });
const channelsOf = (color) => [...Buffer.from(color.slice(1), 'hex')].map((value) => Math.round(value / 255));

test('an SVG of 11 MB is read, and one past the limit is refused by that limit', async () => {
  const png = await sharp({ create: { width: 1700, height: 1700, channels: 3, background: 'red' } })
    .png({ compressionLevel: 0 })
    .toBuffer();
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><image width="90" height="90" href="data:image/png;base64,${png.toString('base64')}"/></svg>`;
  expect(svg.length).toBeGreaterThan(11e6);
  expect(await describeImage(Buffer.from(svg))).toMatchObject({ width: 90, color: '#ff0000' });
  await expect(describeImage(Buffer.from(svg.padEnd(65e6)))).rejects.toThrow('64 MB at most');
});

test('an animated AVIF is copied', async ({ space }) => {
  ffmpeg(
    ...'-f lavfi -i color=red:size=64x48:rate=5 -frames:v 3 -c:v libaom-av1 -cpu-used 8'.split(' '),
    space.at('a.avif'),
  );
  const entry = await describeImage(space.at('a.avif'), { outDir: space.at() });
  expect([entry.width, entry.height, channelsOf(entry.color)]).toEqual([64, 48, [1, 0, 0]]);
  expect(space.read(entry.src)).toEqual(space.read('a.avif'));
});

test('a HEIC that is cut short is refused', async () => {
  await expect(describeImage(readFileSync('fixtures/odd/quadrants.heic').subarray(0, -20))).rejects.toThrow(
    'incomplete',
  );
});

test('a HEIC gives its primary image, in a worker thread too', async ({ space }) => {
  await space.write({ 'in/a.heic': readFileSync('fixtures/odd/second-is-primary.heic') });
  for (const flags of [[], ['--out-dir', 'out']]) {
    expect(space.run('build', 'in', ...flags).status).toBe(0);
    const { width, height, color } = space.manifest().images['a.heic'];
    expect([width, height, channelsOf(color)]).toEqual([128, 256, [0, 0, 1]]);
  }
});

test('a JPEG without its last bytes is built with a warning, also from the cache', async ({ space }) => {
  const whole = await sharp('fixtures/photos/fig.jpg').resize(800).jpeg().toBuffer();
  await space.write({
    'in/2.jpg': whole.subarray(0, -2),
    'in/100.jpg': whole.subarray(0, -100),
    'in/more.jpg': Buffer.concat([whole, Buffer.from([255, 218, 1])]),
  });
  for (const decoded of [3, 0]) {
    const warnings = ['100.jpg', '2.jpg'].map((name) =>
      expect.stringContaining(`${name}: the end of the file is missing`),
    );
    expect(await build(space)).toMatchObject({ decoded, failures: [], warnings });
  }
});

test.for([
  ['smpte2084', 1],
  ['arib-std-b67', 1],
  ['bt709', 0],
])('an AVIF with the curve %s gets %i warning', async ([curve, count], { space }) => {
  await space.write({ 'in/notes.txt': '' });
  ffmpeg(
    ...`-f lavfi -i color=red:size=64x48 -frames:v 1 -color_primaries bt2020 -color_trc ${curve} -colorspace bt2020nc -c:v libaom-av1 -cpu-used 8`.split(
      ' ',
    ),
    space.at('in/a.avif'),
  );
  expect((await build(space)).warnings).toEqual(Array(count).fill(expect.stringContaining('a.avif: it is HDR')));
});

test('describeImage takes what servers hand around', async ({ space }) => {
  const bytes = await photo();
  await space.write({ 'a b.jpg': bytes });
  const url = pathToFileURL(space.at('a b.jpg'));
  const inputs = [
    new Blob([bytes]),
    new File([bytes], 'up.jpg'),
    new Uint8Array(bytes).buffer,
    new Response(bytes),
    url,
    url.href,
  ];
  const entries = await Promise.all(inputs.map((input) => describeImage(input)));
  expect(entries.map(({ src }) => src)).toEqual([
    '/image.jpeg',
    '/up.jpg',
    '/image.jpeg',
    '/image.jpeg',
    '/a%20b.jpg',
    '/a%20b.jpg',
  ]);
  expect(new Set(entries.map(({ blurhash, width }) => blurhash + width)).size).toBe(1);
  expect((await describeImage(bytes, { outDir: space.at(), formats: ['JPG'] })).src).toMatch(/\.jpg$/);
});

test('describeImage reads no further than its limit, and fetches nothing', async () => {
  let sent = 0;
  const endless = new ReadableStream({
    pull(controller) {
      sent += 1000;
      controller.enqueue(new Uint8Array(1000));
    },
  });
  await expect(describeImage(new Response(endless), { maxBytes: 5000 })).rejects.toThrow(
    'over the limit of 5,000 bytes',
  );
  expect(sent).toBeLessThan(10_000);
  await expect(describeImage(new Response('No', { status: 404 }))).rejects.toThrow('the server answered 404');
  for (const address of ['http://127.0.0.1/a.jpg', new URL('http://127.0.0.1/a.jpg')]) {
    await expect(describeImage(address)).rejects.toThrow('describeImage(await fetch(url))');
  }
});
