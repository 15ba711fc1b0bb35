// Whose each file in an output folder is.
import { readdirSync, renameSync, symlinkSync, truncateSync } from 'node:fs';
import { expect } from 'vitest';
import { build as buildAll, filesIn, test } from '../../support/pipeline/builds.js';
import { FILE_LIST, photo } from '../../support/pipeline/workspace.js';

const build = (space, options) => buildAll(space, { widths: [40, 60], ...options });
const listsIn = (space) => readdirSync(space.at('out')).filter((name) => FILE_LIST.test(name));

test.for([
  ['as it was written', (text) => text],
  ['saved on Windows', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
])('a file goes with the last manifest that names it; the list is %s', async ([, save], { space }) => {
  await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2), 'more/a.jpg': photo(1), 'more/c.jpg': photo(3) });
  await space.write({ 'site/deep/page.html': '' });
  symlinkSync('../../out', space.at('site/deep/out'));
  const other = {
    inputs: [space.at('more')],
    manifest: space.at('site/lazylens.json'),
    outDir: space.at('site/deep/out'),
  };
  const named = () => [...new Set([space.manifest(), space.manifest('site/lazylens.json')].flatMap(filesIn))].sort();
  await build(space);
  await build(space, other);
  for (const name of listsIn(space)) await space.write({ [`out/${name}`]: save(String(space.read(`out/${name}`))) });

  space.delete('in/a.jpg');
  expect([(await build(space)).pruned, space.list('out')]).toEqual([0, named()]);
  expect((await build(space, { check: true })).stale).toEqual([]);
  space.delete('more/a.jpg');
  expect([(await build(space, other)).pruned, space.list('out')]).toEqual([2, named()]);
});

test('a manifest that has moved does not hold on to its files', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2) });
  await build(space, { manifest: space.at('old.json') });
  renameSync(space.at('old.json'), space.at('lazylens.json'));
  space.delete('in/a.jpg');
  await build(space);
  expect(space.list('out')).toEqual(filesIn(space.manifest()));
});

test('a deleted photo goes, though neither the manifest nor the cache knows its files', async ({ space }) => {
  await space.write({ 'in/secret.jpg': photo(1), 'in/b.jpg': photo(2) });
  await build(space);
  expect(String(space.read(`out/${listsIn(space)[0]}`))).not.toContain('secret');
  await build(space, { outDir: undefined });
  space.delete('in/secret.jpg');
  expect((await build(space)).pruned).toBe(2);
  expect(space.list('out')).toEqual(filesIn(space.manifest()));
});

test('--check names a file that is still published', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2) });
  await build(space);
  const files = space.list('out');
  space.delete('in/a.jpg');
  const { 'a.jpg': gone, ...images } = space.manifest().images;
  await space.write({ 'lazylens.json': JSON.stringify({ ...space.manifest(), images }) });
  expect((await build(space, { check: true })).stale.sort()).toEqual(filesIn({ images: { gone } }));
  expect(space.list('out')).toEqual(files);
});

test.for([
  [0, '.lazylens-cache', true],
  [0, '.lazylens-cache', false],
  [20, 'named', true],
])('a file that was cut to %i bytes is made again; cache %s, kept: %s', async ([size, cache, isKept], { space }) => {
  const options = cache === 'named' ? { cacheDir: space.at(cache) } : {};
  await space.write({ 'in/a.jpg': photo() });
  await build(space, options);
  const before = space.contents('out');
  truncateSync(space.at('out', space.list('out')[0]), size);
  if (!isKept) space.delete(cache);
  expect((await build(space, { ...options, check: true })).stale).toEqual(['a.jpg']);
  expect([(await build(space, options)).stale, space.contents('out')]).toEqual([['a.jpg'], before]);
  expect((await build(space, options)).decoded).toBe(0);
});
