import { execFileSync } from 'node:child_process';
import { existsSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { link } from 'node:fs/promises';
import { expect, onTestFinished, test as base, vi } from 'vitest';
import { buildManifest } from '../../../src/pipeline/index.ts';
import { filesIn, RESIZE } from '../../support/pipeline/builds.js';
import { makeClip } from '../../support/pipeline/clips.js';
import { photo, workspace } from '../../support/pipeline/workspace.js';

vi.mock('node:fs/promises', { spy: true });
const test = base.extend({ space: workspace });

const build = (space, options) =>
  buildManifest({
    inputs: [space.at('in')],
    manifest: space.at('lazylens.json'),
    outDir: space.at('out'),
    cacheDir: space.at('cache'),
    widths: [50, 100],
    ...options,
  });
const published = (space) => [space.manifest(), space.contents('out')];
const stored = (space, folder = 'cache') => space.list(folder).filter((file) => file.startsWith('files/'));
const linksOf = (space) => space.list('out').map((file) => statSync(space.at('out', file)).nlink);

test.for([true, false])('it alone restores the files and the manifest; hard links: %s', async (canLink, { space }) => {
  if (!canLink) link.mockRejectedValue(Object.assign(new Error('another disk'), { code: 'EXDEV' }));
  onTestFinished(() => link.mockReset());
  await space.write({ 'in/a.jpg': photo(1), 'in/twin.jpg': photo(1), 'in/trip/é.jpg': photo(2) });
  makeClip(space.at('in/clip.mp4'), { seconds: 0.2 });
  await build(space, { videos: 'copy' });
  const before = published(space);
  space.delete('out', 'lazylens.json');

  expect(await build(space, { videos: 'copy', ffmpeg: 'absent' })).toMatchObject({ decoded: 0, warnings: [] });
  expect(published(space)).toEqual(before);
  expect(new Set(linksOf(space).map((links) => links > 1))).toEqual(new Set([canLink]));
  expect(statSync(space.at('in/clip.mp4')).nlink).toBe(1);
});

test('a checkout without Git LFS is named as such, and costs no encoding later', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo() });
  makeClip(space.at('in/clip.mp4'), { seconds: 0.2 });
  await build(space, { videos: 'copy' });
  const before = published(space);
  renameSync(space.at('in'), space.at('real'));
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12345\n`;
  await space.write({ 'in/a.jpg': pointer, 'in/clip.mp4': pointer, 'in/text.jpg': 'version 1' });

  const { failures } = await build(space, { videos: 'copy' });
  expect(failures.map(({ cause }) => cause)).toEqual([
    expect.stringMatching(/Git LFS pointer.*git lfs pull/),
    expect.stringMatching(/Git LFS pointer.*git lfs pull/),
    'not a picture in a known format',
  ]);
  space.delete('in', 'out', 'lazylens.json');
  renameSync(space.at('real'), space.at('in'));
  expect(await build(space, { videos: 'copy' })).toMatchObject({ decoded: 0, failures: [] });
  expect(published(space)).toEqual(before);
});

test('damaged files are made again, once', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo() });
  await build(space);
  const before = published(space);
  for (const file of stored(space)) writeFileSync(space.at('cache', file), 'cut off');
  for (const decoded of [1, 0]) {
    space.delete('out', 'lazylens.json');
    expect((await build(space)).decoded).toBe(decoded);
    expect(published(space)).toEqual(before);
  }
});

test('it keeps the files of removed photos for a week, and leaves other files alone', async ({ space }) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const buildOnDay = (day) => (vi.setSystemTime(new Date(2100, 0, day)), build(space, { quality: 50 }));
  const contentsOf = (folder) => Object.values(space.contents(folder)).sort();
  await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2), 'in/c.jpg': photo(3), 'cache/files/own.txt': 'x' });
  await build(space);
  await buildOnDay(1);
  expect(contentsOf('cache/files')).toEqual([...contentsOf('out'), btoa('x')].sort());

  space.delete('in/a.jpg', 'in/b.jpg');
  await buildOnDay(1);
  expect(space.list('out')).toHaveLength(2);
  await buildOnDay(7);
  await space.write({ 'in/back.jpg': photo(1) });
  expect([(await buildOnDay(7)).decoded, stored(space).length]).toEqual([0, 7]);
  await buildOnDay(9);
  expect(contentsOf('cache/files')).toEqual([...contentsOf('out'), btoa('x')].sort());
  expect(space.list('cache').filter((file) => file.includes('removed'))).toEqual([]);
});

test('a build that names none keeps no copy, and its cache counts once one is named', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo() });
  await build(space, { cacheDir: undefined });
  expect([stored(space, '.lazylens-cache'), linksOf(space)]).toEqual([[], [1, 1]]);
  expect((await build(space)).decoded).toBe(0);
  space.delete('out', 'lazylens.json', '.lazylens-cache');
  expect((await build(space)).decoded).toBe(0);
});

test("two manifests share a folder, and keep each other's files", async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2), 'more/a.jpg': photo(1) });
  const other = { inputs: [space.at('more')], manifest: space.at('site/lazylens.json'), outDir: space.at('site/out') };
  await build(space);
  expect((await build(space, other)).decoded).toBe(0);
  space.delete('in/a.jpg', 'site');
  await build(space);
  expect((await build(space, other)).decoded).toBe(0);
});

test('it works from another place, and inside an input', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo() });
  await build(space);
  space.delete('out', 'lazylens.json');
  renameSync(space.at('cache'), space.at('in/cache'));
  const { decoded, manifest } = await build(space, { cacheDir: space.at('in/cache') });
  expect([decoded, Object.keys(manifest.images)]).toEqual([0, ['a.jpg']]);
});

test("a photo that fails gets the files of its manifest's entry, and never another branch's", async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(1), 'in/b.jpg': photo(2) });
  await build(space);
  const before = published(space);
  const committed = space.read('lazylens.json');
  await space.write({ 'in/b.jpg': photo(3) });
  await build(space);

  await space.write({ 'in/b.jpg': 'damaged' });
  space.delete('out', 'lazylens.json');
  expect(Object.keys((await build(space)).manifest.images)).toEqual(['a.jpg']);
  await space.write({ 'lazylens.json': committed });
  expect((await build(space)).failures).toMatchObject([{ cause: expect.stringContaining('last good entry') }]);
  expect(published(space)).toEqual(before);
});

test.for(['damaged', 'a folder'])("no file goes while another manifest's journal is %s", async (state, { space }) => {
  await space.write({ 'in/a.jpg': photo(1), 'more/b.jpg': photo(2) });
  const other = { inputs: [space.at('more')], manifest: space.at('other.json'), outDir: space.at('other') };
  await build(space, other);
  const journal = `cache/${space.list('cache').find((file) => file.endsWith('.log'))}`;
  renameSync(space.at(journal), space.at('journal'));
  await space.write({ [state === 'damaged' ? journal : `${journal}/file`]: 'damaged' });
  expect((await build(space)).warnings).toEqual([expect.stringContaining(`${journal} cannot be read`)]);
  space.delete(journal, 'other');
  renameSync(space.at('journal'), space.at(journal));
  expect((await build(space, other)).decoded).toBe(0);
});

test('one that is read-only gives the whole output', async ({ space }) => {
  const command = [...RESIZE, '--cache-dir', 'cache'];
  await space.write({ 'in/a.jpg': photo(1) });
  space.run(...command);
  space.delete('out', 'lazylens.json');
  await space.write({ 'in/new.jpg': photo(2) });
  execFileSync('chmod', ['-R', 'a-w', space.at('cache')]);
  const results = [space.runAsUser(...command), space.runAsUser(...command, '--shard', '1/1')];
  execFileSync('chmod', ['-R', 'u+w', space.at('cache')]);
  expect(results).toMatchObject([
    { status: 0, stderr: expect.stringMatching(/^warning: .*cache cannot be written.*\n.*\(1 built, 1 unchanged\)/) },
    { status: 1, stderr: expect.stringMatching(/^error: Cannot write cache/) },
  ]);
  expect(space.list('out')).toEqual(filesIn(space.manifest()));
});

test('--check restores nothing, and says that the files are missing', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo() });
  await build(space);
  space.delete('out');
  const before = space.contents('cache');
  expect(await build(space, { check: true })).toMatchObject({ stale: ['a.jpg'], decoded: 0 });
  expect([existsSync(space.at('out')), space.contents('cache')]).toEqual([false, before]);
});
