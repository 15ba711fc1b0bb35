import { readFileSync } from 'node:fs';
import { decode } from 'blurhash';
import sharp from 'sharp';
import { describe, expect, test as base } from 'vitest';
import { buildManifest, describeImage } from '../../../src/pipeline/index.ts';
import { withPngProfile } from '../../../src/pipeline/media/formats/png.ts';
import { ffmpeg } from '../../support/pipeline/clips.js';
import {
  adobeRgbProfile,
  bytesOfDataUrl,
  distance,
  quadrants,
  QUADRANTS,
  quadrantsOf,
} from '../../support/pipeline/pictures.js';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const hashPixels = (hash) => [...decode(hash, 4, 4)];
const meanDistance = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / a.length;
const jpeg = (image) => image.jpeg({ quality: 95 }).toBuffer();

/** What undoes each EXIF orientation: a turn, then a flip. */
async function oriented(orientation) {
  const [turn, flop] = [
    [0, false],
    [0, true],
    [180, false],
    [180, true],
    [90, true],
    [270, false],
    [270, true],
    [90, false],
  ][orientation - 1];
  const turned = await quadrants().rotate(turn).png().toBuffer();
  return jpeg(sharp(turned).flop(flop).withMetadata({ orientation }));
}

const ORDINARY = {
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((value) => [`orientation ${value}`, () => oriented(value)])),
  CMYK: () => jpeg(quadrants().withIccProfile('cmyk').toColourspace('cmyk')),
  palette: () => quadrants().png({ palette: true }).toBuffer(),
  '16-bit': () => quadrants().toColourspace('rgb16').png().toBuffer(),
  '16-bit with a profile': () => quadrants().toColourspace('rgb16').withIccProfile('srgb').png().toBuffer(),
  'sRGB with a profile': () => jpeg(quadrants().withIccProfile('srgb')),
  'Display P3': () => jpeg(quadrants().withIccProfile('p3')),
  'Adobe RGB': async (space) => {
    await space.write({ 'adobe.icc': adobeRgbProfile() });
    return jpeg(quadrants().withIccProfile(space.at('adobe.icc')));
  },
  progressive: () => quadrants().jpeg({ progressive: true, quality: 95 }).toBuffer(),
  TIFF: () => quadrants().tiff({ compression: 'lzw' }).toBuffer(),
  WebP: () => quadrants().webp({ quality: 95 }).toBuffer(),
  AVIF: () => quadrants().avif({ quality: 90, effort: 0 }).toBuffer(),
  GIF: () => quadrants().gif().toBuffer(),
  'opaque alpha': () => quadrants().ensureAlpha().png().toBuffer(),
  "a phone's HEIC": () => readFileSync('fixtures/odd/quadrants.heic'),
};

describe('gives what a clean file gives', () => {
  test.for(Object.keys(ORDINARY))('%s', async (name, { space }) => {
    const bytes = await ORDINARY[name](space);
    // Ink cannot print every screen colour, so the clean twin of a CMYK file has the colours that it does print.
    const colors = name === 'CMYK' ? await quadrantsOf(bytes) : QUADRANTS;
    const clean = await describeImage(await quadrants(240, 160, colors).png().toBuffer());
    const tolerance = 9;
    const resized = await describeImage(bytes, { outDir: space.at(), widths: [120], formats: ['webp', 'jpeg'] });
    for (const entry of [await describeImage(bytes), resized]) {
      expect(entry).toMatchObject({ width: 240, height: 160 });
      expect(
        distance([...Buffer.from(entry.color.slice(1), 'hex')], [...Buffer.from(clean.color.slice(1), 'hex')]),
      ).toBeLessThan(tolerance);
      expect(distance(await quadrantsOf(bytesOfDataUrl(entry.thumbnail)), colors)).toBeLessThan(tolerance + 6);
      // A blurhash is coarsely quantised, so a tiny difference can move a part of it by a step.
      expect(meanDistance(hashPixels(entry.blurhash), hashPixels(clean.blurhash))).toBeLessThan(tolerance);
    }
    for (const url of [resized.src, resized.sources[0].srcSet.split(' ')[0]]) {
      // A source that is lighter than its resized file is published itself.
      const size = url.includes('-240.') ? [240, 160] : [120, 80];
      expect(await sharp(space.read(url)).metadata()).toMatchObject({
        autoOrient: { width: size[0], height: size[1] },
        hasAlpha: false,
      });
      expect(distance(await quadrantsOf(space.read(url)), colors)).toBeLessThan(tolerance);
    }
  });
});

test.for([
  ['b-w', 'jpeg'],
  ['b-w', 'png'],
  ['grey16', 'png'],
])('greyscale: %s %s', async ([colourspace, format], { space }) => {
  const greys = [30, 90, 150, 210].map((value) => [value, value, value]);
  const entry = await describeImage(
    await quadrants(240, 160, greys).toColourspace(colourspace).toFormat(format).toBuffer(),
    { outDir: space.at() },
  );
  expect(entry.color).toMatch(/^#(7[789])\1\1$/);
  expect(distance(await quadrantsOf(space.read(entry.src)), greys)).toBeLessThan(4);
});

test.for(['webp', 'avif', 'jpeg', 'png'])('a colour beyond sRGB survives in %s', async (format, { space }) => {
  // Adobe RGB's own green, made by swapping the profile of an sRGB green.
  const green = withPngProfile(
    await quadrants(64, 64, Array(4).fill([0, 220, 0]))
      .png()
      .toBuffer(),
    adobeRgbProfile(),
  );
  const { src } = await describeImage(green, { outDir: space.at(), formats: [format] });
  expect((await sharp(space.read(src)).metadata()).icc).toEqual(adobeRgbProfile());
  expect(distance(await quadrantsOf(space.read(src), { ignoreIcc: true }), Array(4).fill([0, 220, 0]))).toBeLessThan(5);
});

test.for(['srgb', 'p3'])('private metadata is stripped from a picture in %s', async (profile, { space }) => {
  const exif = { IFD0: { Artist: 'secret' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } };
  const source = await jpeg(
    quadrants()
      .withIccProfile(profile)
      .withExif(exif)
      .withXmp('<x:xmpmeta xmlns:x="adobe:ns:meta/">secret</x:xmpmeta>'),
  );
  expect(source.includes('secret')).toBe(true);
  await describeImage(source, { outDir: space.at(), formats: ['webp', 'avif', 'jpeg', 'png'] });
  expect(space.list('.')).toHaveLength(4);
  for (const file of space.list('.')) {
    const { exif, xmp } = await sharp(space.read(file)).metadata();
    expect([exif, xmp, space.read(file).includes('secret')]).toEqual([undefined, undefined, false]);
  }
});

test('writes the widths and formats, never enlarged, best format first', async ({ space }) => {
  const entry = await describeImage(await jpeg(sharp('fixtures/photos/fig.jpg').resize(240)), {
    name: 'a.jpg',
    outDir: space.at(),
    base: '/my img',
    widths: [500, 100, 300],
    formats: ['jpeg', 'webp', 'avif'],
  });
  const candidates = (ending) =>
    new RegExp(`^/my%20img/a-100\\.\\w{10}\\.${ending} 100w, /my%20img/a-240\\.\\w{10}\\.${ending} 240w$`);
  expect(entry.srcSet).toMatch(candidates('jpg'));
  expect(entry.srcSet).toContain(`${entry.src} 240w`);
  expect(entry.sources).toEqual(
    ['avif', 'webp'].map((format) => ({ type: `image/${format}`, srcSet: expect.stringMatching(candidates(format)) })),
  );
});

describe('transparency', () => {
  const logo = () =>
    quadrants(240, 160, [[250, 200, 0, 255], ...Array(3).fill([0, 0, 0, 0])])
      .png()
      .toBuffer();

  test('does not darken the colour or the blurhash', async () => {
    const { color, blurhash, thumbnail } = await describeImage(await logo());
    expect(distance([...Buffer.from(color.slice(1), 'hex')], [250, 200, 0])).toBeLessThan(4);
    expect(Math.min(...hashPixels(blurhash).filter((_, at) => at % 4 === 0))).toBeGreaterThan(200);
    expect((await quadrantsOf(bytesOfDataUrl(thumbnail))).map((pixel) => pixel[3] > 128)).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(
      (
        await describeImage(
          await quadrants(8, 8, Array(4).fill([0, 0, 0, 0]))
            .png()
            .toBuffer(),
        )
      ).color,
    ).toBe('#d4d4d4');
  });

  test.for([
    [['jpeg', 'webp'], 'webp'],
    [['jpeg'], 'png'],
  ])('%j becomes %s', async ([formats, kept], { space }) => {
    const entry = await describeImage(await logo(), { outDir: space.at(), formats });
    expect(entry.sources).toBeUndefined();
    expect(await sharp(space.read(entry.src)).metadata()).toMatchObject({ format: kept, hasAlpha: true });
  });
});

test.for(['gif', 'webp', 'apng'])(
  'an animated %s stays animated, and is measured by one frame',
  async (format, { space }) => {
    ffmpeg(
      '-f',
      'lavfi',
      '-i',
      'testsrc=size=120x80:rate=5,noise=alls=30:allf=t',
      '-frames:v',
      '3',
      space.at(`in.${format}`),
    );
    const entry = await describeImage(space.at(`in.${format}`), {
      outDir: space.at(),
      widths: [60],
      formats: ['avif', 'jpeg'],
    });
    expect(entry).toMatchObject({ width: 120, height: 80 });
    if (format === 'apng') expect(space.read(entry.src).toString('latin1').match(/fcTL/g)).toHaveLength(3);
    else expect(await sharp(space.read(entry.src)).metadata()).toMatchObject({ pages: 3, width: 60, height: 40 });
  },
);

async function buildSvg(space, svg) {
  await space.write({ 'in/a.svg': svg });
  const { manifest } = await buildManifest({
    inputs: [space.at('in')],
    outDir: space.at('out'),
    manifest: space.at('m.json'),
  });
  return manifest.images['a.svg'];
}

test.for([
  ['width="300" height="100"', 3],
  ['viewBox="0 0 400 100"', 4],
  ['viewBox="0 0 2.5 1.4"', 2.5 / 1.4],
  ['width="100%" height="100%" viewBox="0 0 24 12"', 2],
  ['width="200" viewBox="0 0 40 10"', 4],
])('an SVG with %s is passed through', async ([attributes, ratio], { space }) => {
  const svg = Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}><rect width="100%" height="100%" fill="red"/></svg>`,
  );
  const entry = await buildSvg(space, svg);
  expect(entry.width / entry.height).toBeCloseTo(ratio);
  expect(entry).toMatchObject({ color: '#ff0000', src: expect.stringMatching(/\.svg$/) });
  expect(entry.srcSet).toBeUndefined();
  expect(space.read(`out${entry.src}`)).toEqual(svg);
});

test.for([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['ISO-8859-1', (text) => Buffer.from(text, 'latin1')],
  ['GBK', (text) => Buffer.from(text.replace('é', '\xa8\xa6'), 'latin1')],
])('an SVG in %s is read, and copied as it is', async ([encoding, encode], { space }) => {
  const svg = encode(`<?xml version="1.0" encoding="${encoding}"?>
    <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 150"><title>Café</title><path d="M0 0h300v150H0" fill="red"/></svg>`);
  const entry = await buildSvg(space, svg);
  expect(entry).toMatchObject({ width: 300, height: 150, color: '#ff0000' });
  expect(await describeImage(svg)).toMatchObject({ width: 300, height: 150, color: '#ff0000' });
  expect(space.read(`out${entry.src}`)).toEqual(svg);
});

test.for([
  [1, 1, 1],
  [20000, 500, 1920],
  [500, 20000, 409],
  [9000, 1, 1920],
])('a picture of %i×%i', async ([width, height, widest], { space }) => {
  const entry = await describeImage(
    await sharp({ create: { width, height, channels: 3, background: 'red' } })
      .png()
      .toBuffer(),
    { outDir: space.at() },
  );
  expect(entry).toMatchObject({ width, height, color: '#ff0000' });
  expect((await sharp(space.read(entry.src)).metadata()).width).toBe(widest);
});

test('200 megapixels work, and what is past the limit is refused from its header', async () => {
  const huge = await sharp({ create: { width: 16320, height: 12240, channels: 3, background: 'red' } })
    .jpeg({ optimiseCoding: false })
    .toBuffer();
  expect(await describeImage(huge)).toMatchObject({ width: 16320, height: 12240 });
  await expect(describeImage(huge.subarray(0, 2000), { maxMegapixels: 100 })).rejects.toThrow(
    /16320×12240 is over the limit of 100 megapixels.*maxMegapixels: 200/,
  );
});

test("an upload's name cannot lead out of the folder or to another host", async ({ space }) => {
  const bytes = await jpeg(quadrants());
  await describeImage(bytes, { name: '../../..\\up.jpg', outDir: space.at('out/deep') });
  expect(space.list('.')).toEqual([expect.stringMatching(/^out\/deep\/-up-240/)]);
  expect((await describeImage(bytes, { name: '//example.com/../a.jpg' })).src).toBe('/example.com/a.jpg');
});

test('describeImage names a bad file, and obeys a signal', async () => {
  await expect(describeImage('missing.jpg')).rejects.toThrow('missing.jpg: no such file or folder');
  await expect(describeImage(Buffer.from('text'), { name: 'up.png' })).rejects.toThrow('up.png: not a picture');
  await expect(describeImage('fixtures/photos/fig.jpg', { signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
});
