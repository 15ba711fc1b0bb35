import { existsSync, rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { LazyGallery } from 'lazylens';
import { writeAlbum } from 'lazylens/node';
import { album } from 'lazylens/static';
import { renderToString } from 'react-dom/server';
import { test as base, expect } from 'vitest';
import { entryOf, largeManifest } from '../../support/pipeline/large-manifest.js';
import { workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ workspace });
const PLACES = ['--out-dir', 'out', '--base', '/albums/trip'];
const read = (space, file) => space.manifest(`out/${file}`);
const filesOf = ({ pages, names }) => [...pages, ...names].map(({ file }) => file);

test('the command writes the whole album, and each name leads to its page', async ({ workspace: space }) => {
  const manifest = largeManifest(3000);
  manifest.images['trip/7.jpg'].caption = 'Seven';
  manifest.images['other/__proto__'] = entryOf(1);
  await space.write({ 'lazylens.json': JSON.stringify(manifest) });
  const { status, stderr } = space.run(
    'album',
    'trip',
    '--order',
    'newest',
    '--sections',
    'month',
    '--locale',
    'de',
    ...PLACES,
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^out: 3,000 items in \d+ pages/)]);

  const index = read(space, 'index.json');
  const items = album(manifest, 'trip', { order: 'newest', sections: 'month', locale: 'de' });
  expect(index).toMatchObject({ version: 1, base: '/albums/trip/', first: items.slice(0, 60) });
  expect(index.sections[0]).toEqual({ section: 'Mai 2020', count: 96 });
  expect(index.pages.flatMap(({ file }) => read(space, file))).toEqual(items);
  expect(index.tiles.map((tile) => index.shapes[tile])).toEqual(
    items.map(({ width, height, caption }) => ({ ratio: width / height, caption: caption && true })),
  );
  const pageIds = index.pages.flatMap(({ id, count }) => Array(count).fill(id));
  const lists = new Map(index.names.map(({ file }) => [file, read(space, file)]));
  const listed = items.map(({ path }) => lists.get(index.names.findLast(({ from }) => from <= path).file)[path]);
  expect(listed).toEqual(pageIds);
});

test('a new photo rewrites few files, and those of the index before stay for one more change', async ({
  workspace: space,
}) => {
  const manifest = largeManifest(5000);
  const write = () => writeAlbum({ manifest, order: 'newest', outDir: space.at('out'), base: '/' });
  const foreign = { 'out/notes.json': '{}', 'out/page.0123456789.json': '[]' };
  await space.write(foreign);
  let [beforeLast, last] = [undefined, (await write()).index];
  for (const number of [5000, 2500.5, -1, 5001, 1234.5, 77.5]) {
    manifest.images[`trip/${number}.jpg`] = { ...entryOf(Math.floor(number)), src: 'new.png' };
    const { index, written } = await write();
    expect(written).toBeLessThanOrEqual(6);
    expect(await write()).toMatchObject({ written: 0, pruned: 0 });
    const kept = new Set(['index.json', 'notes.json', 'page.0123456789.json', ...filesOf(index), ...filesOf(last)]);
    expect(space.list('out')).toEqual([...kept].sort());
    [beforeLast, last] = [last, index];
  }
  expect(beforeLast).not.toEqual(last);
  rmSync(space.at('out', last.pages[3].file));
  expect((await write()).written).toBe(1);
});

test('the index stays under 2 B a photo when every photo has a ratio of its own', async ({ workspace: space }) => {
  const manifest = largeManifest(30_000);
  const entries = Object.values(manifest.images);
  entries.forEach((entry, number) =>
    Object.assign(entry, { width: 2000 + ((number * number * 7919) % 3001), height: 3000 + (number % 997) }),
  );
  const { index } = await writeAlbum({ manifest, outDir: space.at('out'), base: '/' });
  expect(gzipSync(space.read('out/index.json')).length / entries.length).toBeLessThan(2);
  const errors = entries.map(({ width, height }, at) =>
    Math.abs((index.shapes[index.tiles[at]].ratio * height) / width - 1),
  );
  expect(Math.max(...errors)).toBeLessThan(0.003);
});

test('wrong input is named, and nothing is overwritten', async ({ workspace: space }) => {
  const refusal = (...args) => {
    const { status, stderr } = space.run('album', ...args);
    expect(status).toBe(2);
    return stderr;
  };
  expect(refusal(...PLACES)).toContain('There is no manifest at lazylens.json');
  await space.write({ 'lazylens.json': JSON.stringify(largeManifest(3)), 'bad.json': '{' });
  expect(refusal('--manifest', 'bad.json', ...PLACES)).toBe(
    'error: bad.json is not a lazylens manifest (it is not valid JSON).\n',
  );
  expect(refusal('tirp', ...PLACES)).toBe('error: the manifest has no folder "tirp". It has trip.\n');
  expect(refusal('--out-dir', 'out')).toContain('--base');
  expect(refusal('--sections', 'week', ...PLACES)).toContain('month, year, folder');
  expect(refusal('--sections', 'month', '--locale', 'de_DE', ...PLACES)).toContain('"de_DE", not a language tag');
  expect(existsSync(space.at('out'))).toBe(false);
  for (const [content, cause] of [
    ['{"name":"mine"}', 'is not the index.json'],
    ['{"version":2}', 'has format 2'],
  ]) {
    await space.write({ 'out/index.json': content });
    expect(refusal(...PLACES)).toContain(`index.json ${cause}`);
    expect(String(space.read('out/index.json'))).toBe(content);
  }
});

test('a gallery says what is wrong with its index', async ({ workspace: space }) => {
  const { index } = await writeAlbum({ manifest: largeManifest(3), outDir: space.at('out'), base: '/' });
  const render = (props) => () => renderToString(<LazyGallery {...props} />);
  expect(render({ pages: index })().match(/<img/g)).toHaveLength(3);
  expect(render({ pages: { ...index, version: 2 } })).toThrow('pages has format 2, and this lazylens knows format 1');
  expect(render({ pages: largeManifest(3) })).toThrow('pages is not the index.json');
  expect(render({ pages: '/album/index.json' })).toThrow('pages is not the index.json');
  expect(render({ pages: { ...index, tiles: [0, 0, 9] } })).toThrow('a tile with no shape');
  expect(render({ pages: { ...index, tiles: [0] } })).toThrow('has 1 tiles, but');
  expect(render({ pages: index, images: [] })).toThrow('either images or pages');
});
