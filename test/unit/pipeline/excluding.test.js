import { expect } from 'vitest';
import { build as buildAll, test } from '../../support/pipeline/builds.js';
import { photo } from '../../support/pipeline/workspace.js';

const build = (space, options) => buildAll(space, { outDir: undefined, ...options });
const writePhotos = (space, names) => space.write(Object.fromEntries(names.map((name) => [`in/${name}`, photo()])));
const keys = (space) => Object.keys(space.manifest().images);

test('bins and snapshots are skipped', async ({ space }) => {
  const bins = ['#recycle', 'a/@Recycle', '$RECYCLE.BIN/S-1', '$Recycle.Bin', '#snapshot', 'RECYCLER', '.Trash-1000'];
  await writePhotos(
    space,
    [...bins, 'Recycler', 'recycle'].map((folder) => `${folder}/a.jpg`),
  );
  expect((await build(space)).warnings).toEqual([]);
  expect(keys(space)).toEqual(['Recycler/a.jpg', 'recycle/a.jpg']);
});

test('those that an earlier release built are no loss', async ({ space }) => {
  await writePhotos(space, ['a.jpg', '#recycle/b.jpg']);
  const { manifest } = await build(space);
  manifest.images['#recycle/b.jpg'] = manifest.images['a.jpg'];
  await space.write({ 'lazylens.json': JSON.stringify(manifest) });
  await build(space);
  expect(keys(space)).toEqual(['a.jpg']);
});

test("what is in the bin or the locked folder of Google's Takeout is skipped, also without metadata", async ({
  space,
}) => {
  await writePhotos(space, ['a.jpg', 'a-edited.jpg', 'b.jpg', 'c.jpg', 'd.jpg', 'e.jpg']);
  await build(space);
  await space.write({
    'in/a.jpg.supplemental-metadata.json': '{ "trashed": true }',
    'in/b.jpg.json': Buffer.from('\ufeff{ "inLockedFolder": true }', 'utf16le'),
    'in/c.jpg.json': '{ "trashed": false, "description": "\\"trashed\\": true" }',
    'in/d.jpg.json': 'damaged',
  });
  await build(space, { exclude: ['*.json'] });
  expect(keys(space)).toEqual(['c.jpg', 'd.jpg', 'e.jpg']);
});

const ALL = ['[wip] é/e.jpg', 'a.gif', 'drafts-old/b.jpg', 'drafts/c.jpg', 'trip (1)/Drafts/d.jpg'];

test.for([
  ['drafts', [3, 4]],
  ['drafts/', [3, 4]],
  ['drafts/**', [3]],
  ['./drafts', [3]],
  ['**/drafts/*', [3, 4]],
  ['*.GIF', [1]],
  ['{a,b}.*', [1, 2]],
  ['trip (1)/drafts', [4]],
  ['[wip] é'.normalize('NFD'), [0]],
  ['typo', []],
])('exclude: %s', async ([glob, excluded], { space }) => {
  await writePhotos(space, ALL);
  await build(space, { exclude: [glob] });
  expect(keys(space)).toEqual(ALL.filter((_, index) => !excluded.includes(index)));
});

test('--exclude may be repeated, may start at the working folder, and holds for files that are named', async ({
  space,
}) => {
  await writePhotos(space, ALL);
  const globs = ['in/drafts', './in/trip*/**', space.at('in/drafts-old'), 'a.gif'];
  expect(space.run('build', 'in', 'in/a.gif', ...globs.flatMap((glob) => ['--exclude', glob])).status).toBe(0);
  expect(keys(space)).toEqual([ALL[0]]);
});

test.for(['drafts', [''], ['!keep'], [/drafts/]])('exclude: %j is refused', async (exclude, { space }) => {
  await expect(build(space, { exclude })).rejects.toThrow('exclude must be a list of globs');
});
