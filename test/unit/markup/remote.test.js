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
  [{ width: '700' }, 'width must be a number of pixels, not "700"'],
  [{ height: NaN }, 'height must be a number of pixels'],
  [{ aspectRatio: 'wide' }, 'aspectRatio must be a ratio'],
  [{ formats: ['jxl'] }, 'formats must be a list of'],
  [{ preview: -1 }, 'preview must be a width in pixels or a URL'],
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

function record(options) {
  const requests = [];
  const entry = remoteImage({ src: 'a', ...options, loader: (request) => requests.push(request) && loader(request) });
  return { entry, requests, sizes: [...new Set(requests.map(({ width, height }) => [width, height].join('x')))] };
}

test.for([
  [{}, {}, ['320x', '1920x']],
  [{ width: null, height: 0 }, {}, ['320x', '1920x']],
  [{ aspectRatio: '16:9' }, { aspectRatio: '16:9' }, ['320x180', '1920x1080']],
  [{ width: 1000 }, { width: 1000 }, ['320x', '1000x']],
  [{ width: 1000, height: 500 }, { width: 1000, height: 500 }, ['320x160', '1000x500']],
  [{ width: 1000, aspectRatio: 4 }, { width: 1000, height: 250 }, ['320x80', '1000x250']],
  [{ width: 1000, height: 500, aspectRatio: 1 }, { width: 500, height: 500 }, ['320x320', '500x500']],
])('%j gives the box %j', ([size, box, sizes]) => {
  const made = record({ ...size, widths: [320, 1920], thumbnail: false });
  const { src, srcSet, ...rest } = made.entry;
  expect([rest, made.sizes]).toStrictEqual([box, sizes]);
});

test('formats give sources, and the image itself asks for none', () => {
  const withFormat = ({ width, format = 'jpg' }) => `/${width}.${format}`;
  expect(remoteImage({ src: 'a', widths: [200], formats: ['avif', 'webp'], loader: withFormat })).toStrictEqual({
    src: '/200.jpg',
    srcSet: '/200.jpg 200w',
    sources: [
      { type: 'image/avif', srcSet: '/200.avif 200w' },
      { type: 'image/webp', srcSet: '/200.webp 200w' },
    ],
    thumbnail: '/32.jpg',
  });
});

test('a service with fixed widths is asked for no others', () => {
  const widths = [185, 342, 780];
  for (const size of [{}, { aspectRatio: 2 / 3 }, { width: 2000, height: 3000 }]) {
    const { requests } = record({ ...size, widths, thumbnail: 92, preview: 154 });
    expect(requests.map(({ width }) => width).filter((width) => ![92, 154, ...widths].includes(width))).toEqual([]);
  }
  expect(record({ widths, thumbnail: 92, preview: 154 }).entry).toMatchObject({
    thumbnail: '/w_92,q_75/a',
    preview: '/w_154,q_50/a',
  });
  const { entry, sizes } = record({ widths, thumbnail: '/tiny.jpg', preview: '/small.jpg' });
  expect([entry.thumbnail, entry.preview, sizes]).toEqual(['/tiny.jpg', '/small.jpg', ['185x', '342x', '780x']]);
});

test.for([null, '', undefined])('a src of %j keeps its box, and the loader is not called', (src) => {
  const { entry, requests } = record({ src, aspectRatio: 2 / 3, preview: true });
  expect([entry, requests]).toStrictEqual([{ src, aspectRatio: 2 / 3 }, []]);
});
