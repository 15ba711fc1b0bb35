import { cpSync } from 'node:fs';
import { expect, test as base } from 'vitest';
import { buildManifest } from '../../../src/pipeline/index.ts';
import { selectShard } from '../../../src/pipeline/sources/shard.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const writePhotos = (space, count) =>
  space.write(Object.fromEntries(Array.from({ length: count }, (_, seed) => [`in/${seed}.jpg`, photo(seed)])));
const build = (space, options, site = '.') =>
  buildManifest({
    inputs: [space.at('in')],
    manifest: space.at(site, 'lazylens.json'),
    outDir: space.at(site, 'out'),
    widths: [50, 100],
    ...options,
  });
const publishedIn = (space, site) => [space.manifest(`${site}/lazylens.json`), space.contents(`${site}/out`)];

test('the folders of all shards, copied into one, give what one machine gives', async ({ space }) => {
  await writePhotos(space, 9);
  const decoded = [];
  for (const number of [1, 2, 3]) {
    const cacheDir = space.at('machines', String(number), 'cache');
    decoded.push((await build(space, { shard: `${number}/3`, cacheDir })).decoded);
    cpSync(cacheDir, space.at('cache'), { recursive: true });
  }
  expect(decoded.reduce((sum, each) => sum + each)).toBe(9);
  expect(space.list('.').filter((file) => !/^(in|machines|cache)\//.test(file))).toEqual([]);

  expect(await build(space, { cacheDir: space.at('cache') })).toMatchObject({ decoded: 0, warnings: [] });
  await build(space, {}, 'alone');
  expect(publishedIn(space, '.')).toEqual(publishedIn(space, 'alone'));
  expect(space.list('cache').filter((file) => file.includes('shard'))).toEqual([]);
  space.delete('out', 'lazylens.json');
  expect((await build(space, { cacheDir: space.at('cache') })).decoded).toBe(0);
});

test('with no folder named, shards may run at once, and leave no second copy', async ({ space }) => {
  await writePhotos(space, 6);
  await Promise.all(['1/2', '2/2'].map((shard) => build(space, { shard })));
  expect((await build(space)).decoded).toBe(0);
  expect(space.list('out')).toHaveLength(12);
  expect(space.list('.lazylens-cache')).toEqual(['.gitignore', 'lazylens.json.log', 'lazylens.json.log.inputs']);
});

test.for([undefined, 'cache'])(
  'their work on files that the next run lacks is kept, in %s',
  async (name, { space }) => {
    const cacheDir = name && space.at(name);
    await writePhotos(space, 3);
    await build(space, { shard: '1/1', cacheDir });
    space.delete('in/0.jpg');
    await space.write({ 'in/1.jpg': 'half copied' });
    await build(space, { cacheDir });
    expect(space.list('out')).toHaveLength(2);
    await writePhotos(space, 3);
    expect([(await build(space, { cacheDir })).decoded, space.list('out').length]).toEqual([0, 6]);
  },
);

test('a shard builds only what is new, and changes or deletes nothing', async ({ space }) => {
  await writePhotos(space, 3);
  const cacheDir = space.at('cache');
  await build(space, { cacheDir });
  space.delete('in/0.jpg');
  await space.write({ 'in/1.jpg': photo(9) });
  const before = space.contents('.');
  expect(await build(space, { cacheDir, shard: '1/1' })).toMatchObject({ decoded: 1, stale: ['1.jpg'], pruned: 0 });
  expect(space.contents('.')).toMatchObject(before);
  expect(space.list('out')).toHaveLength(6);
});

test('a run with other options keeps the shards, and says so', async ({ space }) => {
  await writePhotos(space, 2);
  await build(space, { shard: '1/1' });
  const { warnings } = await build(space, { quality: 50 });
  expect(warnings).toEqual([expect.stringMatching(/Kept 1 shard .*shard-1-of-1.* same options/)]);
  expect(await build(space)).toMatchObject({ decoded: 0, warnings: [] });
});

test('shares are even, and are the same in every release', () => {
  const sources = Array.from({ length: 1000 }, (_, number) => ({ key: `trip/IMG_${number}.jpg` }));
  const keysIn = (number, count) =>
    selectShard({ sources: sources.slice(0, count), unbuilt: [] }, { number, total: 8 }).sources.map(({ key }) => key);
  const shares = [1, 2, 3, 4, 5, 6, 7, 8].map((number) => keysIn(number, 1000));
  expect(shares.flat().sort()).toEqual(sources.map(({ key }) => key).sort());
  expect(Math.max(...shares.map(({ length }) => length))).toBeLessThan(1.2 * 125);
  expect(keysIn(3, 20)).toEqual([7, 14, 16, 17].map((number) => `trip/IMG_${number}.jpg`));
  expect(shares[2]).toEqual(expect.arrayContaining(keysIn(3, 500)));
});

test('an empty share succeeds, and a share fails only for its own files', async ({ space }) => {
  await space.write({ 'in/a.jpg': 'damaged' });
  const results = ['1/2', '2/2'].map((shard) => space.run('build', 'in', '--shard', shard, '--manifest', '-'));
  expect(results.map(({ status, stdout }) => [status, stdout]).sort()).toEqual([
    [0, ''],
    [1, ''],
  ]);
});

test.for(['0/4', '5/4', '1/0', '3', '', '1.5/4', '-1/4', '1/2/3', 'a/b', 3])(
  'shard %j is refused',
  async (shard, { space }) => {
    await expect(build(space, { shard })).rejects.toMatchObject({
      name: 'UsageError',
      message: `shard must be a number from 1 and the total, such as 3/16, not "${shard}".`,
    });
  },
);
