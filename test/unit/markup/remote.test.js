import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSrcSet } from '../../../src/markup/candidates.ts';
import { remoteImage } from '../../../src/remote/index.ts';

const loader = ({ src, width, quality = 75 }) => `/w_${width},q_${quality}/${src}`;
const PHOTO = { src: 'a.jpg', width: 700, height: 500, loader };

test('gives plain data, with no width that would enlarge', () => {
  expect(structuredClone(remoteImage({ ...PHOTO, quality: 60 }))).toStrictEqual({
    src: '/w_700,q_60/a.jpg',
    width: 700,
    height: 500,
    srcSet: '/w_320,q_60/a.jpg 320w, /w_640,q_60/a.jpg 640w, /w_700,q_60/a.jpg 700w',
    thumbnail: '/w_32,q_60/a.jpg',
  });
  expect(remoteImage({ ...PHOTO, widths: [200, 100], thumbnail: 'data:,' })).toMatchObject({
    src: '/w_200,q_75/a.jpg',
    thumbnail: 'data:,',
  });
  expect(remoteImage({ ...PHOTO, width: 16, thumbnail: false })).not.toHaveProperty('thumbnail');
});

test('any name gives a srcSet that parses back to its URLs', () => {
  const name = fc
    .string({ unit: fc.constantFrom('a', ',', ' ', '\n', '1', 'w', '('), minLength: 1 })
    .filter((text) => text === text.trim());
  const holds = (src) => {
    const candidates = parseSrcSet(remoteImage({ ...PHOTO, src }).srcSet);
    expect(candidates.map(({ url }) => decodeURIComponent(url))).toEqual(
      [320, 640, 700].map((width) => loader({ src, width })),
    );
  };
  fc.assert(fc.property(name, holds), { seed: 1 });
});

test.for([
  [{ loader: () => undefined }, 'the loader returned no URL for the width 320'],
  [{ loader: ({ src }) => src }, 'the loader ignores the width'],
  [{ loader: undefined }, 'loader must be a function'],
  [{ width: null }, 'width and height must be numbers'],
  [{ widths: [] }, 'widths must be a list'],
])('bad input %# is named', ([options, message]) => {
  expect(() => remoteImage({ ...PHOTO, ...options })).toThrow(`remoteImage for "a.jpg": ${message}`);
});

test('an SVG that the loader passes through has no candidates', () => {
  const logo = { src: 'https://cms.example/logo.svg?v=2', width: 600, height: 200 };
  expect(remoteImage({ ...logo, loader: ({ src }) => src })).toEqual(logo);
});

test('a preview is asked of the loader only on request, and only where it pays', () => {
  expect(remoteImage(PHOTO)).not.toHaveProperty('preview');
  expect(remoteImage({ ...PHOTO, preview: true }).preview).toBe('/w_160,q_50/a.jpg');
  expect(remoteImage({ ...PHOTO, preview: true, quality: 60 }).preview).toBe('/w_160,q_60/a.jpg');
  expect(remoteImage({ ...PHOTO, preview: true, width: 300 })).not.toHaveProperty('preview');
});
