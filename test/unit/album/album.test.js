import { album } from 'lazylens/static';
import { expect, test } from 'vitest';

const entriesOf = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, own]) => [key, { src: key, thumbnail: 'data:,', ...own }]));
const manifestOf = (images, videos = {}) => ({ version: 1, images: entriesOf(images), videos: entriesOf(videos) });
const names = (...args) => album(...args).map(({ src }) => src);

test('a folder gives its pictures and clips and those below it, with numbers in order', () => {
  const manifest = manifestOf(
    { 'trip/10.jpg': {}, 'trip/2.jpg': {}, 'trip/day/1.jpg': {}, 'trips/1.jpg': {}, 'a.jpg': {} },
    { 'trip/3.mp4': { poster: '3.webp' } },
  );
  for (const folder of ['trip', 'trip/', './trip', '/trip']) {
    expect(names(manifest, folder)).toEqual(['trip/2.jpg', 'trip/3.mp4', 'trip/10.jpg', 'trip/day/1.jpg']);
  }
  expect(names(manifest)).toHaveLength(6);
  expect(names(manifestOf({ 'café/1.jpg': {} }), 'café'.normalize('NFD'))).toHaveLength(1);
});

test('by date, offsets count and undated items come last', () => {
  const manifest = manifestOf(
    {
      'a.jpg': {},
      'b.jpg': { date: '2024-05-01T12:00:00+09:00' },
      'c.jpg': { date: '2024-05-01T17:00:00' },
      'e.jpg': {},
    },
    { 'd.mp4': { date: '2024-05-01T05:00:00Z' } },
  );
  expect(names(manifest, '', { order: 'oldest' })).toEqual(['b.jpg', 'd.mp4', 'c.jpg', 'a.jpg', 'e.jpg']);
  expect(names(manifest, undefined, { order: 'newest' })).toEqual(['c.jpg', 'd.mp4', 'b.jpg', 'a.jpg', 'e.jpg']);
});

test("alt is the file's own, or its caption, or empty", () => {
  const manifest = manifestOf({
    'a.jpg': { alt: 'Alt', caption: 'Caption' },
    'b.jpg': { caption: 'Caption' },
    'c.jpg': {},
  });
  expect(album(manifest).map(({ alt }) => alt)).toEqual(['Alt', 'Caption', '']);
});

test('a Live Photo is its picture alone, and a long clip of the same name stays', () => {
  const manifest = manifestOf(
    { 'IMG_1.HEIC': {}, 'IMG_2.jpg': {}, 'IMG_3.jpg': {} },
    {
      'IMG_1.MOV': { duration: 2.9 },
      'IMG_2.mp4': { duration: 40 },
      'IMG_3.mp4': {},
      'other/IMG_1.MOV': { duration: 2 },
    },
  );
  expect(names(manifest)).toEqual([
    'IMG_1.HEIC',
    'IMG_2.jpg',
    'IMG_2.mp4',
    'IMG_3.jpg',
    'IMG_3.mp4',
    'other/IMG_1.MOV',
  ]);
});

test('a clip that was built with no output folder is still a clip', () => {
  expect(album(manifestOf({}, { 'a.mp4': {} }))[0].poster).toBe('data:,');
});

test('a wrong folder or order is named, with the right ones', () => {
  const manifest = manifestOf({ 'trip/day/1.jpg': {}, 'a.jpg': {} }, { 'home/1.mp4': {} });
  expect(() => album(manifest, 'tri')).toThrow('the manifest has no folder "tri". It has home, trip/day.');
  expect(() => album(manifest, 'trip', { order: 'date' })).toThrow('"date", not name, newest or oldest');
  expect(() => album(manifest, { order: 'newest' })).toThrow("album(manifest, '', options)");
  expect(album(manifestOf({}))).toEqual([]);
});

test("an item's path is its key", () => {
  expect(album(manifestOf({ 'trip/a b.jpg': { src: '/x.webp' } }), 'trip')[0].path).toBe('trip/a b.jpg');
});

const datedOf = (dates) => manifestOf(Object.fromEntries(Object.entries(dates).map(([key, date]) => [key, { date }])));

test('a date with no offset takes that of the nearest one that states it', () => {
  const manifest = datedOf({
    camera1: '2024-05-01T12:00:00',
    phone1: '2024-05-01T12:05:00+02:00',
    clip: '2024-05-01T10:07:00Z',
    camera2: '2024-05-01T12:10:00',
    phone2: '2024-05-03T09:00:00-04:00',
    camera3: '2024-05-03T09:01:00',
  });
  for (const timeZone of [undefined, 'Asia/Tokyo']) {
    expect(names(manifest, '', { order: 'oldest', timeZone })).toEqual(Object.keys(manifest.images));
  }
});

test('timeZone places the other dates, with its summer time, and tells the month of a date in UTC', () => {
  const manifest = datedOf({
    scan: '1965',
    winterClip: '2024-01-10T10:30:00Z',
    winter: '2024-01-10T12:00:00',
    summer: '2024-07-31T12:00:00',
    summerClip: '2024-07-31T10:30:00Z',
    midnightClip: '2024-07-31T22:30:00Z',
  });
  const items = album(manifest, '', { order: 'oldest', sections: 'month', timeZone: 'Europe/Paris' });
  expect(items.map(({ src }) => src)).toEqual(Object.keys(manifest.images));
  expect(items.at(-1).section).toBe('August 2024');
  expect(() => album(manifest, '', { timeZone: 'Paris' })).toThrow('timeZone is "Paris", not a name such as');
});

test('a shot is shown once: not as HEIC and JPEG, nor beside its live clip', () => {
  const shot = { width: 4, height: 3, date: '2024-05-01T12:00:00' };
  const manifest = manifestOf(
    {
      'a.HEIC': { ...shot, date: `${shot.date}+02:00`, caption: 'Only here' },
      'a.JPG': shot,
      'cropped.heic': shot,
      'cropped.jpg': { ...shot, width: 3 },
      'later.heic': shot,
      'later.jpg': { ...shot, date: '2025-01-01T12:00:00' },
      'IMG_7943.HEIC': shot,
    },
    { 'IMG_7943_HEVC.MOV': { duration: 2.9 }, 'IMG_1_HEVC.MOV': { duration: 2.9 } },
  );
  expect(names(manifest).join(' ')).toBe(
    'a.JPG cropped.heic cropped.jpg IMG_1_HEVC.MOV IMG_7943.HEIC later.heic later.jpg',
  );
  expect(album(manifest)[0]).toMatchObject({ caption: 'Only here', alt: 'Only here' });
});
