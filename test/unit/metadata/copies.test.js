// Files that are copied to the output folder, and not encoded again.
import { cpSync, readFileSync, renameSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test as base } from 'vitest';
import { buildManifest } from '../../../src/pipeline/index.ts';
import { Journal, toLine } from '../../../src/pipeline/store/cache/journal.ts';
import { build } from '../../support/pipeline/builds.js';
import { ffmpeg, replaceBytes } from '../../support/pipeline/clips.js';
import { PRIVATE_TAGS, readTags, writeTags } from '../../support/pipeline/exiftool.js';
import { quadrants } from '../../support/pipeline/pictures.js';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const svgOf = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="160">${content}</svg>`;
const imageOf = (type, base64) => `<image width="240" height="160" href="data:${type};base64,${base64}"/>`;
const embeddedIn = (svg) => [...String(svg).matchAll(/base64,([^"]+)/g)].map(([, text]) => Buffer.from(text, 'base64'));

async function publish(space, files) {
  await space.write(files);
  const { manifest, warnings } = await buildManifest({
    inputs: [space.at('in')],
    manifest: space.at('m.json'),
    outDir: space.at('out'),
  });
  return { warnings, file: space.at('out', Object.values(manifest.images)[0].src) };
}

async function geotagged(space, format, ...tags) {
  await space.write({ [`a.${format}`]: quadrants().toFormat(format).toBuffer() });
  writeTags(space.at(`a.${format}`), ...PRIVATE_TAGS, ...tags);
  expect(space.read(`a.${format}`).includes('secret')).toBe(true);
  return space.read(`a.${format}`);
}

test('an animated AVIF keeps every frame, and nothing private', async ({ space }) => {
  const file = space.at('a.avif');
  ffmpeg(
    ...'-f lavfi -i testsrc=size=64x48:rate=10 -t 0.5 -c:v libaom-av1 -cpu-used 8 -pix_fmt yuv420p'.split(' '),
    file,
  );
  writeTags(file, ...PRIVATE_TAGS, '-QuickTime:CreateDate=2024:05:06 07:08:09', '-UserData:Author=secret');
  // exiftool adds EXIF as an item only to what calls itself a still picture.
  replaceBytes(file, 'ftypavis', 'ftypavif');
  writeTags(file, ...PRIVATE_TAGS);
  replaceBytes(file, 'ftypavif', 'ftypavis');
  expect(readTags(file)).toMatchObject({ SerialNumber: 'secret', City: 'secret' });
  const published = await publish(space, { 'in/a.avif': readFileSync(file) });
  expect([published.warnings, readFileSync(published.file).includes('secret')]).toEqual([[], false]);
  expect(JSON.stringify(readTags(published.file, '-ee'))).not.toMatch(/GPS|2024:05/);
  const framesOf = (each) => String(ffmpeg('-i', each, ...'-map 0 -f framemd5 -'.split(' ')));
  expect(framesOf(published.file)).toBe(framesOf(file));
  expect(framesOf(file).match(/^\d,/gm).length).toBeGreaterThanOrEqual(5);
});

test.for(['jpeg', 'png', 'webp', 'avif'])(
  'a %s in an SVG keeps its pixels, and nothing private',
  async (format, { space }) => {
    const picture = await geotagged(space, format);
    const inLines = picture.toString('base64').replace(/.{76}/g, '$&&#10;');
    const nested = Buffer.from(svgOf(imageOf('image/png', picture.toString('base64')))).toString('base64');
    const svg = svgOf(imageOf('application/octet-stream', inLines) + imageOf('image/svg+xml', nested));
    const { warnings, file } = await publish(space, { 'in/a.svg': svg });
    const [first, inner] = embeddedIn(readFileSync(file));
    expect(warnings).toEqual([]);
    for (const cleaned of [first, ...embeddedIn(inner)]) {
      const { exif, xmp } = await sharp(cleaned).metadata();
      expect([exif, xmp, cleaned.includes('secret')]).toEqual([undefined, undefined, false]);
      expect((await sharp(cleaned).raw().toBuffer()).equals(await sharp(picture).raw().toBuffer())).toBe(true);
    }
  },
);

test("an SVG loses its editor's notes, and an embedded JPEG stays turned", async ({ space }) => {
  const picture = await geotagged(space, 'jpeg', '-Orientation#=6');
  const notes =
    '<metadata/><g xmlns:inkscape="i" inkscape:export-filename="/home/secret/a.png"/><metadata id="m">secret</metadata>';
  const svg = svgOf(`<title>Café</title>${notes}${imageOf('image/jpeg', picture.toString('base64'))}`);
  const published = String(readFileSync((await publish(space, { 'in/a.svg': gzipSync(svg) })).file));
  expect(published).toContain('<title>Café</title><metadata/><g xmlns:inkscape="i"/><image');
  expect((await sharp(embeddedIn(published)[0]).metadata()).orientation).toBe(6);
});

test('what cannot be cleaned fails, and keeps a last good file only if that was clean', async ({ space }) => {
  await space.write({ 'in/a.svg': svgOf(''), 'in/fine.svg': svgOf('<g/>') });
  await build(space);
  const before = space.contents('out');
  const tiff = svgOf(imageOf('image/tiff', (await geotagged(space, 'tiff')).toString('base64')));
  await space.write({ 'in/a.svg': tiff, 'in/b.svg': svgOf('<image href="data:image/jpeg,%FF%D8"/>') });
  expect((await build(space)).failures).toEqual([
    { file: space.at('in/a.svg'), cause: expect.stringMatching(/may hold a location.*last good entry/) },
    { file: space.at('in/b.svg'), cause: expect.stringMatching(/may hold a location.*base64$/) },
  ]);
  expect(space.contents('out')).toEqual(before);
});

test.for([true, false])(
  'one that a release published is taken back; with its cache: %s',
  async (hasCache, { space }) => {
    cpSync('fixtures/not-cleaned', space.at(), { recursive: true });
    if (hasCache) renameSync(space.at('cache'), space.at('.lazylens-cache'));
    const { failures, manifest } = await build(space);
    expect([failures.map(({ file }) => file), Object.keys(manifest.images)]).toEqual([
      [space.at('in/a.svg')],
      ['b.svg'],
    ]);
    expect(space.list('out')).toEqual([manifest.images['b.svg'].src.slice(1)]);
  },
);

test('without an output folder, each original that holds a position is named', async ({ space }) => {
  const formats = ['avif', 'jpeg', 'png', 'tiff', 'webp'];
  for (const format of formats) await space.write({ [`in/exif.${format}`]: geotagged(space, format) });
  await space.write({
    'in/inside.svg': Buffer.from(
      `\ufeff${svgOf(imageOf('image/jpeg', space.read('in/exif.jpeg').toString('base64')))}`,
      'utf16le',
    ),
    'in/phone.heic': readFileSync('fixtures/odd/quadrants.heic'),
    'in/odd.svg': svgOf(imageOf('text/xml', btoa('<?xml version="1.0" encoding="unknown"?><a/>'))),
    ...Object.fromEntries(['plain', 'xmp', 'zeros'].map((name, seed) => [`in/${name}.jpg`, photo(seed)])),
  });
  writeTags(space.at('in/xmp.jpg'), '-XMP:GPSLongitude=2.35');
  writeTags(space.at('in/zeros.jpg'), '-GPSLatitude=0', '-GPSLongitude=0', '-Model=A1');
  const named = ({ warnings }) => warnings.flatMap((text) => /(\w+\.\w+): it holds the location/.exec(text)?.[1] ?? []);
  const expected = [...formats.map((format) => `exif.${format}`), 'inside.svg', 'phone.heic', 'xmp.jpg'];
  expect(named(await build(space, { outDir: undefined }))).toEqual(expected);

  // The cache of a release, which did not look for it.
  const { records } = new Journal(space.at('.lazylens-cache/lazylens.json.log'));
  const lines = records.map((each) =>
    toLine({ ...each, description: { ...each.description, hasLocation: undefined } }),
  );
  await space.write({ '.lazylens-cache/lazylens.json.log': lines.join('') });
  const again = await build(space, { outDir: undefined });
  expect([named(again), again.decoded]).toEqual([expected, 0]);
  expect(named(await build(space, { widths: [20] }))).toEqual([]);
});
