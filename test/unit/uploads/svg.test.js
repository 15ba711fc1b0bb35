// From the built package, as only that has the file for the process that draws.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { gzipSync } from 'node:zlib';
import { describeImage } from 'lazylens/node';
import sharp from 'sharp';
import { afterEach, expect, test as base, vi } from 'vitest';
import { GREEDY_SVG } from '../../support/pipeline/pictures.js';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });

afterEach(() => vi.useRealTimers());

const svgOf = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20">${content}</svg>`;
const embed = (bytes, type = 'image/png') =>
  `<image width="30" height="20" href="data:${type};base64,${Buffer.from(bytes).toString('base64')}"/>`;
const red = (width, height) => sharp({ create: { width, height, channels: 3, background: 'red' } });
const describeSvg = (svg, options) => describeImage(Buffer.from(svg), { write() {}, ...options });
const SCRIPTED = svgOf('<script>alert(1)</script><rect width="30" height="20" fill="red"/>');
const MEGAPIXEL = await red(1000, 1000).png().toBuffer();

test.for([
  ['plain', SCRIPTED],
  ['after much white space', ' '.repeat(5000) + SCRIPTED],
  ['with a byte-order mark', `\ufeff<!-- é -->${SCRIPTED}`],
  ['in UTF-16', Buffer.from(`\ufeff${SCRIPTED}`, 'utf16le')],
  ['zipped', gzipSync(SCRIPTED)],
])('an avatar.jpg that holds an SVG, %s, is drawn at every width', async ([, svg], { space }) => {
  await space.write({ 'avatar.jpg': svg });
  const options = {
    outDir: space.at('out'),
    widths: [60, 120],
    formats: ['webp', 'png'],
    metadata: true,
    camera: true,
  };
  const entry = await describeImage(space.at('avatar.jpg'), options);
  expect(entry).toMatchObject({
    width: 30,
    height: 20,
    color: '#ff0000',
    src: expect.stringMatching(/-120\.\w+\.png$/),
  });
  const headers = await Promise.all(space.list('out').map((name) => sharp(space.at('out', name)).metadata()));
  expect(headers.map(({ format, width }) => format + width)).toEqual(expect.arrayContaining(['png120', 'webp120']));
  expect(new Set(headers.map(({ format }) => format))).toEqual(new Set(['png', 'webp']));
});

test('an SVG is cropped, and drawn no larger than maxMegapixels', async () => {
  const sizes = [];
  const write = async ({ bytes }) => sizes.push(await sharp(bytes).metadata());
  expect(await describeSvg(SCRIPTED, { crop: '1:1', widths: [200], write })).toMatchObject({ width: 20, height: 20 });
  await describeSvg(SCRIPTED, { maxMegapixels: 0.06, write });
  expect(sizes).toMatchObject([
    { width: 200, height: 200 },
    { width: 300, height: 200 },
  ]);
});

test.for([
  ['two images', svgOf(embed(MEGAPIXEL).repeat(2))],
  [
    'one of them in a zipped SVG',
    gzipSync(svgOf(embed(MEGAPIXEL) + embed(gzipSync(svgOf(embed(MEGAPIXEL))), 'image/svg+xml'))),
  ],
  ['one of them with no type', svgOf(embed(MEGAPIXEL) + embed(MEGAPIXEL, ''))],
])('embedded images count against maxMegapixels together: %s', async ([, svg]) => {
  await expect(describeSvg(svg, { maxMegapixels: 1.5, name: 'a.svg' })).rejects.toThrow(
    'a.svg: what it embeds is over the limit of 1.5 megapixels; raise it with maxMegapixels: 2',
  );
});

test.for([
  ['100,000 elements at most', svgOf('<circle r="1"/>'.repeat(200_000))],
  ['100,000 elements at most', svgOf(embed(svgOf('<g/>'.repeat(60_000)), 'image/svg+xml').repeat(2))],
  ['64 MB at most', gzipSync(SCRIPTED.padEnd(65e6), { level: 1 })],
  ['embed it as JPEG', svgOf(embed('BM and so on', 'image/bmp'))],
  ['embed it as JPEG', svgOf('<image href="data:image/png,%89PNG"/>')],
  ['not a picture', '<html>Log in</html>'],
])('an SVG is refused: %s', async ([cause, svg]) => {
  await expect(describeSvg(svg)).rejects.toMatchObject({
    name: 'SourceError',
    message: expect.stringContaining(cause),
  });
});

test('a small SVG that would fill the memory is stopped', async () => {
  await expect(describeSvg(GREEDY_SVG)).rejects.toThrow('drawing it takes over 700 MB of memory');
});

test.for([
  ['takes over 20 seconds', () => vi.advanceTimersByTime(20_000)],
  ['aborted', (controller) => controller.abort()],
])('the process that draws a slow SVG is ended: %s', async ([cause, end]) => {
  const levels = [1, 2, 3, 4, 5].map((level) => `<g id="l${level}">${`<use href="#l${level - 1}"/>`.repeat(10)}</g>`);
  const svg = svgOf(`<circle id="l0" r="20"/>${levels.join('')}`);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const started = new Promise((resolve) => {
    subscribe('child_process', function onChild({ process: child }) {
      unsubscribe('child_process', onChild);
      resolve(child);
    });
  });
  const controller = new AbortController();
  const outcome = describeSvg(svg, { signal: controller.signal }).catch(({ message }) => message);
  const child = await started;

  const exited = new Promise((resolve) => child.on('exit', (code, signal) => resolve(signal)));
  end(controller);
  expect([await outcome, await exited]).toEqual([expect.stringContaining(cause), 'SIGKILL']);
});
