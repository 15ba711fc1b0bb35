import { spawnSync } from 'node:child_process';
import { linkSync, rmSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test as base, vi } from 'vitest';
import { buildManifest, describeImage } from '../../../../src/pipeline/index.ts';
import { sidecarFinder } from '../../../../src/pipeline/sources/sidecars.ts';
import { makeClip } from '../../../support/pipeline/clips.js';
import { exiftool, fieldsOf, readTags, writeTags, xmpOf } from '../../../support/pipeline/exiftool.js';
import { CLI, photo, workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const build = (space, options) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('m.json'), metadata: true, ...options });
const takeout = (description, timestamp = '1714979289') =>
  JSON.stringify({
    title: 'x.jpg',
    description,
    creationTime: { timestamp: '1' },
    photoTakenTime: { timestamp },
    geoData: { latitude: 48.85 },
  });

test('a sidecar wins over the file, field by field, for pictures and clips', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(), 'in/a.XMP': xmpOf('Shared'), 'in/b.mp4.json': takeout('A clip') });
  writeTags(
    space.at('in/a.jpg'),
    '-XMP:Description=Own',
    '-EXIF:Artist=Own',
    '-EXIF:DateTimeOriginal=2020:01:01 10:00:00',
  );
  exiftool(
    '-XMP:Description=Café <b>',
    '-XMP:AltTextAccessibility=Four colours',
    '-XMP:DateCreated=1965:07',
    space.at('in/a.jpg.xmp'),
  );
  makeClip(space.at('in/b.mp4'), { seconds: 0.3 });
  const { manifest, warnings } = await build(space);
  const fields = { caption: 'Café <b>', alt: 'Four colours', date: '1965-07', credit: 'Own' };
  expect([fieldsOf(manifest.images['a.jpg']), warnings]).toEqual([fields, []]);
  expect(fieldsOf(manifest.videos['b.mp4'])).toEqual({ caption: 'A clip', date: '2024-05-06T07:08:09Z' });
  expect(fieldsOf(await describeImage(space.at('in/a.jpg'), { metadata: true }))).toEqual(fields);
  expect(fieldsOf((await build(space, { metadata: false })).manifest.images['a.jpg'])).toEqual({});
});

test("Takeout's JSON is found under each of its names", async ({ space }) => {
  const long = 'Screenshot_20240506-070809_A_Rather_Long_Name_Of_An_App';
  const sidecars = {
    'a.jpg': 'a.jpg.json',
    'a(1).jpg': 'a.jpg(1).json',
    'a-edited.jpg': 'a.jpg.json',
    'b.JPG': 'b.JPG.supplemental-metadata.json',
    'b(2).JPG': 'b.JPG.supplemental-metadata(2).json',
    'b-bearbeitet(2).JPG': 'b.JPG.supplemental-metadata(2).json',
    'c (1).jpg': 'c (1).jpg.supplemental-metadata.json',
    'PXL_20240506_070809123.PORTRAIT.jpg': 'PXL_20240506_070809123.PORTRAIT.jpg.supplement.json',
    [`${long.slice(0, 41)}.jpg`]: `${long.slice(0, 41)}.jpg..json`,
    [`${long.slice(0, 47)}.jpg`]: `${long.slice(0, 46)}.json`,
    [`${long.slice(0, 47)}(1).jpg`]: `${long.slice(0, 46)}(1).json`,
    'Screenshot_2021-03-04-10-11-12-345_com.example..jpg': 'Screenshot_2021-03-04-10-11-12-345_com.example.json',
    'Screenshot_2021-03-04-10-11-12-345_com.example.(1).jpg': 'Screenshot_2021-03-04-10-11-12-345_com.example(1).json',
    [`${long.slice(0, 44)}-ha.JPG`]: `${long.slice(0, 44)}.J.json`,
    [`${long.slice(0, 39)} (38).JPG`]: `${long.slice(0, 39)} (38).J.json`,
    [`${long.slice(0, 40)} (39).JPG`]: `${long.slice(0, 40)} (39)..json`,
    'a-redigerad.jpg': 'a.jpg.json',
    'a-muokattu.jpg': 'a.jpg.json',
    'a-editada.jpg': 'a.jpg.json',
    'd.jpg': 'd.json',
    'café.jpg': 'café.jpg.json'.normalize('NFD'),
  };
  for (const [name, sidecar] of Object.entries(sidecars)) {
    await space.write({ [`in/${name}`]: photo(), [`in/${sidecar}`]: takeout(`From ${sidecar}`) });
  }
  await space.write({
    'in/shoe.jpg': photo(),
    'in/shoe.json': '{"description":"Not about the photo"}',
    'in/b(3).JPG': photo(),
    'in/a-ha.jpg': photo(),
    [`in/${long.slice(0, 47)}(2).jpg`]: photo(),
  });
  const { images } = (await build(space)).manifest;
  for (const [name, sidecar] of Object.entries(sidecars))
    expect(images[name].caption).toBe(`From ${sidecar}`.normalize());
  for (const name of ['shoe.jpg', 'b(3).JPG', 'a-ha.jpg', `${long.slice(0, 47)}(2).jpg`])
    expect(images[name].caption, name).toBeUndefined();
  expect(JSON.stringify(images)).not.toContain('48.85');
});

test("a Live Photo's clip shares the JSON of its still, unless it has its own", async ({ space }) => {
  const sidecars = {
    'IMG_2.MP4': 'IMG_2.HEIC.supplemental-metadata.json',
    'IMG_2(1).MP4': 'IMG_2.HEIC.supplemental-metadata(1).json',
    'IMG_3.MOV': 'IMG_3.JPG.json',
    'IMG_4.MP4': 'IMG_4.MP4.json',
  };
  await space.write(Object.fromEntries([...Object.values(sidecars), 'IMG_4.HEIC.json'].map((name) => [name, '{}'])));
  const find = sidecarFinder();
  for (const [name, sidecar] of Object.entries(sidecars)) expect(find(space.at(name))).toEqual([space.at(sidecar)]);
  expect(find(space.at('IMG_2.PNG'))).toEqual([]);
});

/** Names the files of an export as Takeout does. Gives each photo's name with that of its JSON. */
function exportedNames(titles, suffix) {
  const seen = new Map();
  const numbered = (stem, ending) => {
    const count = seen.get(stem + ending) ?? 0;
    seen.set(stem + ending, count + 1);
    return `${stem}${count ? `(${count})` : ''}${ending}`;
  };
  return titles.map((title) => {
    const { name, ext } = path.parse(title);
    return [numbered(name.slice(0, 51 - ext.length), ext), numbered((title + suffix).slice(0, 46), '.json')];
  });
}

test('each photo of a generated export gets its own JSON, however alike the names are', async ({ space }) => {
  const start = 'Wedding in the old town hall on a day in May, take';
  const title = fc
    .tuple(
      fc.constantFrom(20, 41, 43, 44, 45, 46, 47),
      fc.constantFrom('', '1', '2', '12', '.x'),
      fc.constantFrom('.jpg', '.png', '.HEIC', '.mp4'),
    )
    .map(([length, end, ending]) => start.slice(0, length) + end + ending);
  const exports = fc.tuple(fc.array(title, { maxLength: 25 }), fc.constantFrom('', '.supplemental-metadata'));
  for (const [run, [titles, suffix]] of fc.sample(exports, { seed: 1, numRuns: 300 }).entries()) {
    const names = exportedNames(titles, suffix).map((pair) => pair.map((name) => `${run}/${name}`));
    await space.write(Object.fromEntries(names.map(([, json], at) => [json, JSON.stringify({ title: titles[at] })])));
    const find = sidecarFinder();
    expect(names.map(([name]) => [name, find(space.at(name))])).toEqual(
      names.map(([name, json]) => [name, [space.at(json)]]),
    );
  }
});

test("Takeout's time in UTC keeps the camera's local time, unless it was changed", async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(), 'in/a.jpg.json': takeout('') });
  writeTags(space.at('in/a.jpg'), '-EXIF:DateTimeOriginal=2024:05:06 09:08:09');
  expect((await build(space)).manifest.images['a.jpg'].date).toBe('2024-05-06T09:08:09+02:00');
  await space.write({ 'in/a.jpg.json': takeout('', '-157766400') });
  expect((await build(space)).manifest.images['a.jpg'].date).toBe('1965-01-01T00:00:00Z');
});

test.for([
  ['exif:DateTimeOriginal="2024-05-06"', '2024-05-06T07:08:09+02:00'],
  ['exif:DateTimeOriginal="2024:05:06 07:08:09.000"', '2024-05-06T07:08:09+02:00'],
  ['exif:DateTimeOriginal="0001:01:01 00:00:00"', '2024-05-06T07:08:09+02:00'],
  ['xmp:Rating="3" xmp:ModifyDate="2026-01-01T10:00:00"', '2024-05-06T07:08:09+02:00'],
  ['exif:DateTimeOriginal="2024:05:06 08:08:09"', '2024-05-06T08:08:09'],
])('a sidecar with %s gives %s', async ([attributes, date], { space }) => {
  await space.write({ 'a.jpg': photo(), 'a.jpg.xmp': xmpOf('').replace('rdf:about=""', attributes) });
  writeTags(space.at('a.jpg'), '-EXIF:DateTimeOriginal=2024:05:06 07:08:09', '-OffsetTimeOriginal=+02:00');
  expect(fieldsOf(await describeImage(space.at('a.jpg'), { metadata: true }))).toEqual({ date });
});

test('an edit is noticed, and decodes the picture again only if its rights change', async ({ space }) => {
  const options = { outDir: space.at('out') };
  await space.write({ 'in/a.jpg': photo(), 'in/a.xmp': xmpOf('One') });
  // The cache trusts a file's times only once they are old.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const state = async () => {
    const { manifest, decoded } = await build(space, options);
    return [manifest.images['a.jpg'].caption, decoded, readTags(space.at('out', space.list('out')[0])).Creator];
  };
  try {
    expect(await state()).toEqual(['One', 1, undefined]);
    await space.write({ 'in/a.xmp': xmpOf('Three') });
    expect((await build(space, { ...options, check: true })).stale).toEqual(['a.jpg']);
    expect(await state()).toEqual(['Three', 0, undefined]);
    writeTags(space.at('in/a.xmp'), '-XMP:Creator=Studio');
    expect(await state()).toEqual(['Three', 1, 'Studio']);
    rmSync(space.at('in/a.xmp'));
    expect(await state()).toEqual([undefined, 1, undefined]);
  } finally {
    vi.useRealTimers();
  }
});

test.for(['in', 'in/a.jpg'])('--watch on %s follows a sidecar', async (input, { space }) => {
  await space.write({ 'in/a.jpg': photo(), 'in/a.xmp': xmpOf('One') });
  const command = space.start('build', input, '--metadata', '--watch');
  await expect.poll(command.said, { timeout: 30_000 }).toContain('Watching');
  await space.write({ 'in/a.xmp': xmpOf('Two') });
  await expect.poll(() => space.manifest().images['a.jpg'].caption, { timeout: 30_000 }).toBe('Two');
});

test.for([
  ['a.xmp', xmpOf('Cut off').slice(0, -80)],
  ['a.xmp', 'not XML'],
  ['a.xmp', ''],
  ['a.jpg.json', '{"description":'],
  ['a.jpg.json', takeout('', 'yesterday')],
])('a damaged %s costs a warning, on each run', async ([name, content], { space }) => {
  await space.write({ 'in/a.jpg': photo(), [`in/${name}`]: content });
  for (const { manifest, warnings } of [await build(space), await build(space)]) {
    expect([fieldsOf(manifest.images['a.jpg']), warnings]).toEqual([{}, [expect.stringContaining(`sidecar ${name}`)]]);
  }
});

const withBallast = (ballast) => xmpOf('Kept').replace('</rdf:Description>', `${ballast}</rdf:Description>`);
const listOf = (items) => `<dc:subject><rdf:Bag>${'<rdf:li>a</rdf:li>'.repeat(items)}</rdf:Bag></dc:subject>`;

test('odd sidecars fit in a small heap, and one past a limit costs a warning', async ({ space }) => {
  const sidecars = {
    'a.xmp': withBallast(listOf(3_200_000)),
    'b.jpg.json': takeout('word '.repeat(980_000)),
    'c.xmp': xmpOf('word '.repeat(980_000)).replace('rdf:about=""', 'exif:DateTimeOriginal="2024-05-06"'),
    'd.jpg.json': takeout('a'.repeat(20_001)),
    'e.xmp': withBallast(`${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`),
    'f.xmp': withBallast(listOf(1_000_000)),
    'g.jpg.json': takeout('a'.repeat(20_000)),
    'h.xmp': Buffer.alloc(8e6, 0x80),
  };
  for (const [name, text] of Object.entries(sidecars))
    await space.write({ [`in/${name[0]}.jpg`]: photo(), [`in/${name}`]: text });
  const command = ['--max-old-space-size=128', CLI, 'build', 'in', '--metadata'];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: space.at(), encoding: 'utf8' });
  expect([status, stderr.split('\n').filter((line) => line.includes('sidecar'))]).toEqual([
    0,
    [
      /a.xmp .* 57.6 MB, and the limit is 50.0 MB/,
      /b.jpg.json .* 4.9 MB, and the limit is 2.0 MB/,
      /c.xmp, its description has over 20,000 characters/,
      /d.jpg.json, its description has over 20,000 characters/,
      /e.xmp was left out/,
      /h.xmp was left out/,
    ].map((pattern) => expect.stringMatching(pattern)),
  ]);
  const date = '2024-05-06T07:08:09Z';
  expect(Object.values(space.manifest().images).map(fieldsOf)).toEqual([
    {},
    {},
    { date: '2024-05-06' },
    { date },
    {},
    { caption: 'Kept' },
    { date, caption: 'a'.repeat(20_000) },
    {},
  ]);
});

test('a caption does not keep its sidecar in memory', async ({ space }) => {
  const text = withBallast(`<!--${' '.repeat(5e6)}-->`).replace('Kept', 'Llanfairpwllgwyngyll');
  await space.write({ 'a.xmp': text });
  for (let index = 0; index < 40; index++) {
    await space.write({ [`in/${index}.jpg`]: photo() });
    linkSync(space.at('a.xmp'), space.at(`in/${index}.xmp`));
  }
  const command = ['--max-old-space-size=96', CLI, 'build', 'in', '--metadata'];
  expect(spawnSync(process.execPath, command, { cwd: space.at() }).status).toBe(0);
  expect(space.manifest().images['39.jpg'].caption).toBe('Llanfairpwllgwyngyll');
});

test('a sidecar may be saved as Windows does', async ({ space }) => {
  const text = `\ufeff${xmpOf('Café').replaceAll('\n', '\r\n')}`;
  await space.write({
    ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`in/${name}.jpg`, photo()])),
    'in/a.xmp': text,
    'in/b.xmp': Buffer.from(text, 'utf16le'),
    'in/c.xmp': Buffer.from(text.slice(1), 'latin1'),
    'in/d.jpg.json': Buffer.from(`\ufeff${takeout('Café')}`, 'utf16le'),
  });
  expect(Object.values((await build(space)).manifest.images).map(({ caption }) => caption)).toEqual(
    Array(4).fill('Café'),
  );
});
