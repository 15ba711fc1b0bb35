import { decode } from 'blurhash';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { blurhashToDataURL, ratioPlaceholder } from '../../../src/placeholder/index.ts';
import { bytesOfDataUrl, distance, quadrantsOf } from '../../support/pipeline/pictures.js';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const HASH = 'L.G]Bbs,axof_4oKoeof.8j]ofoK';
const svgOf = (url) =>
  new JSDOM(decodeURIComponent(url.split(',')[1]), { contentType: 'image/svg+xml' }).window.document.documentElement;

test("a blurhash becomes a BMP of its ratio, with the decoder's pixels", () => {
  const bmp = bytesOfDataUrl(blurhashToDataURL(HASH, 0.6));
  expect([bmp.toString('latin1', 0, 2), bmp.readUInt32LE(2), bmp.readUInt32LE(18), bmp.readUInt32LE(22)]).toEqual([
    'BM',
    bmp.length,
    10,
    16,
  ]);
  expect([...bmp.subarray(54, 57)].reverse()).toEqual([...decode(HASH, 10, 16).slice(15 * 40, 15 * 40 + 3)]);
});

test('a malformed hash gives undefined, whatever it is', () => {
  for (const hash of ['', 'short', HASH + 'x', HASH.replace('G', '"'), null, 7])
    expect(blurhashToDataURL(hash)).toBeUndefined();
  fc.assert(
    fc.property(fc.string(), fc.double(), (hash, ratio) =>
      /^(undefined|data:image\/bmp;base64,[\w+/=]+)$/.test(blurhashToDataURL(hash, ratio)),
    ),
    { seed: 1 },
  );
});

test.for([
  ['16:9', 1600, 900],
  ['3 / 4', 1200, 1600],
  [2, 1600, 800],
  ['640x480', 640, 480],
])('ratioPlaceholder(%s)', ([size, width, height]) => {
  expect(svgOf(ratioPlaceholder(size)).getAttribute('viewBox')).toBe(`0 0 ${width} ${height}`);
});

test('a label stays text, in the SVG and in an unquoted url()', () => {
  const label = `</text><script>"&'(x)#%`;
  const url = ratioPlaceholder('1:1', { label: label + '\0\ud800' });
  expect(url).not.toMatch(/["'()#\s]/);
  expect(svgOf(url).querySelector('text').textContent.trim()).toBe(label);
});

test.for([
  ['0:9', {}, /"0:9" is not a size/],
  ['wide', {}, /not a size/],
  ['1:1', { color: 'red"/><x' }, /not a CSS colour/],
  ['1:1', { blurhash: 'x' }, /malformed/],
])('refuses %s %j', ([size, options, message]) => {
  expect(() => ratioPlaceholder(size, options)).toThrow(message);
});

test.for(['svg', 'png', 'webp'])('lazylens placeholder writes %s', async (format, { space }) => {
  expect(
    space.run('placeholder', '320x180', '--color', 'rgb(0 128 0)', '--label', 'Hi', '-o', `p.${format}`).status,
  ).toBe(0);
  expect(await sharp(space.read(`p.${format}`)).metadata()).toMatchObject({ format, width: 320, height: 180 });
  expect(distance((await quadrantsOf(space.read(`p.${format}`)))[0].slice(0, 3), [0, 128, 0])).toBeLessThan(4);
});

test('lazylens placeholder draws a blurhash, prints SVG, and refuses bad input', async ({ space }) => {
  space.run('placeholder', '4:3', '--blurhash', '00TI:j', '--label', 'Hi', '-o', 'p.png');
  expect((await quadrantsOf(space.read('p.png')))[0].slice(0, 3)).toEqual([255, 0, 0]);
  expect(space.run('placeholder', '16:9').stdout).toMatch(/^<svg .*width="1600" height="900"/);
  expect(space.run('placeholder', 'big').status).toBe(2);
  expect(space.run('placeholder', '1:1', '-o', 'p.bmp')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('p.bmp must end in'),
  });
});
