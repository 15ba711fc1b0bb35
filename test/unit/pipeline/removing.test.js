// The one rule for removing entries. slow/pipeline/model.test.js runs it over generated histories.
import { cpSync, mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, vi } from 'vitest';
import { build as buildWithExtras } from '../../../src/pipeline/run/build.ts';
import { build as buildAll, filesIn, RESIZE, test } from '../../support/pipeline/builds.js';
import { photo } from '../../support/pipeline/workspace.js';

const build = (space, options) => buildAll(space, { widths: [40], cacheDir: space.at('cache'), ...options });
const keys = (space) => Object.keys(space.manifest().images);
const names = (count, folder = 'in', from = 0) =>
  Array.from({ length: count }, (_, at) => `${folder}/${from + at}.jpg`);
const writePhotos = (space, files, from = 0) =>
  space.write(Object.fromEntries(files.map((file, at) => [file, photo(from + at)])));

async function expectStop(space, message, options) {
  const before = space.contents('.');
  await expect(build(space, options)).rejects.toThrow(message);
  expect(space.contents('.')).toEqual(before);
}

describe('a build stops, and changes nothing', () => {
  test.for([
    [6, 5, '5 of its 6 entries (0.jpg, 1.jpg, 2.jpg and 2 more)'],
    [11, 6, '6 of its 11 entries'],
    [1, 1, 'There are no pictures or videos in'],
    [10, 5, undefined],
    [5, 4, undefined],
  ])('if of %i photos %i are gone: %s', async ([count, gone, message], { space }) => {
    await writePhotos(space, names(count));
    await build(space);
    space.delete(...names(gone));
    await space.write({ 'in/Thumbs.db': 'x' });
    if (message) await expectStop(space, message);
    await build(space, { prune: message !== undefined });
    expect(keys(space)).toHaveLength(count - gone);
    expect(space.list('out')).toEqual(filesIn(space.manifest()));
    expect((await build(space)).stale).toEqual([]);
  });

  test.for([[[]], [['cache']], [['out', 'lazylens.json']]])(
    'if a small input loses most beside a large one, without %j',
    async ([deleted], { space }) => {
      await writePhotos(space, [...names(6), ...names(8, 'more', 6)]);
      const inputs = [space.at('in'), space.at('more')];
      await build(space, { inputs });
      space.delete(...names(5), ...deleted);
      await expectStop(space, '/in would lose 5 of its 6 entries', { inputs });
    },
  );

  test('if the photos that are gone were copies of one that stays', async ({ space }) => {
    await space.write(Object.fromEntries(names(6).map((file) => [file, photo()])));
    await build(space);
    space.delete(...names(5));
    await space.write({ 'in/new.jpg': photo(1) });
    await expectStop(space, '5 of its 6 entries');
  });

  test("if a shell's wildcard finds few of the files that it once found", async ({ space }) => {
    await writePhotos(space, names(7));
    const inputs = names(7).map((file) => space.at(file));
    await build(space, { inputs });
    space.delete('in/0.jpg');
    await build(space, { inputs: inputs.slice(1) });
    space.delete(...names(5, 'in', 1));
    await expectStop(space, 'The manifest would lose 5 of its 6 entries', { inputs: inputs.slice(6) });
  });

  test.for([
    ['in/0.jpg', []],
    ['in/0.jpg', ['cache']],
    ['in/0.*', ['lazylens.json']],
    ['other', []],
  ])('if the input becomes %s, which leaves out an original, without %j', async ([input, deleted], { space }) => {
    await space.write({ 'in/0.jpg': photo(), 'in/é.jpg': photo(1), 'other/0.jpg': photo() });
    renameSync(space.at('in/é.jpg'), space.at('in/é.jpg'.normalize('NFD')));
    await build(space);
    space.delete(...deleted);
    await expectStop(space, /leave out 1 original .*in\/e\u0301.jpg/, { inputs: [space.at(input)] });
  });

  test('also where it writes no manifest', async ({ space }) => {
    await writePhotos(space, names(1));
    await build(space, { manifest: false });
    space.delete('in/0.jpg');
    await expectStop(space, 'no pictures or videos', { manifest: false });
  });
});

test('where only files that fail would be left, the manifest stays', async ({ space }) => {
  await writePhotos(space, names(2));
  await build(space);
  const before = [space.manifest(), space.list('out')];
  space.delete(...names(2));
  await space.write({ 'in/half.jpg': 'damaged' });
  expect((await build(space)).failures.map(({ cause }) => cause)).toEqual([
    'not a picture in a known format',
    expect.stringMatching(/^was not written: .*in would lose all its entries/),
  ]);
  expect([space.manifest(), space.list('out')]).toEqual(before);
});

describe('no loss', () => {
  test.for([[[]], [['cache']], [['lazylens.json']]])('a renamed folder, without %j', async ([deleted], { space }) => {
    await writePhotos(space, names(6, 'in/trip'));
    await build(space);
    renameSync(space.at('in/trip'), space.at('in/holiday'));
    space.delete(...deleted);
    await build(space);
    expect(keys(space)).toEqual(names(6, 'holiday'));
    expect(space.list('out')).toEqual(filesIn(space.manifest()));
  });

  test('photos that move to another input, or whose input becomes its parent', async ({ space }) => {
    await writePhotos(space, [...names(6, 'in/a'), 'in/b/own.jpg']);
    const inputs = [space.at('in/a'), space.at('in/b')];
    await build(space, { inputs });
    renameSync(space.at('in/a'), space.at('in/b/moved'));
    mkdirSync(space.at('in/a'));
    await build(space, { inputs });
    await space.write({ 'in/b/own.jpg': photo(9) });
    await build(space);
    expect(keys(space)).toEqual([...names(6, 'b/moved'), 'b/own.jpg']);
  });

  test("a few of the files that a shell's wildcard found, with no cache", async ({ space }) => {
    await writePhotos(space, names(11));
    const inputs = names(11).map((file) => space.at(file));
    await build(space, { inputs });
    space.delete('cache', ...names(5));
    await build(space, { inputs: inputs.slice(5) });
    expect(keys(space)).toHaveLength(6);
  });

  test('photos that the user excludes', async ({ space }) => {
    await writePhotos(space, names(6, 'in/drafts'));
    await build(space);
    await build(space, { exclude: ['drafts'] });
    expect([keys(space), space.list('out')]).toEqual([[], []]);
  });
});

describe('a manifest from a checkout', () => {
  test("that is another branch's is compared with its own photos", async ({ space }) => {
    await writePhotos(space, names(1));
    await build(space);
    const small = space.read('lazylens.json');
    await space.write({ 'lazylens.json': '' });
    await writePhotos(space, names(7));
    await build(space);
    space.delete(...names(6, 'in', 1));
    await space.write({ 'lazylens.json': small });
    expect((await build(space)).failures).toEqual([]);
  });

  test('that lags behind the builds on CI hides no loss', async ({ space }) => {
    await writePhotos(space, names(1));
    await build(space, { cacheDir: space.at('home') });
    const committed = space.read('lazylens.json');
    await writePhotos(space, names(7));
    await build(space);
    await build(space);
    space.delete(...names(6, 'in', 1));
    await space.write({ 'lazylens.json': committed });
    await expectStop(space, '6 of its 7 entries');
  });
});

test('a watcher follows the folder, and leaves the files and the check to the next build', async ({ space }) => {
  await writePhotos(space, names(6));
  await build(space);
  const files = space.list('out');
  space.delete('cache', ...names(5));
  const options = { inputs: [space.at('in')], manifest: space.at('lazylens.json'), outDir: space.at('out') };
  for (const time of [1, 2]) {
    const watched = { ...options, widths: [40], cacheDir: space.at('cache') };
    const { warnings } = await buildWithExtras(watched, { isWatching: true });
    expect(warnings, `run ${time}`).toEqual([expect.stringMatching(/5 of its 6 entries.*the next build will stop/)]);
    expect([keys(space), space.list('out')]).toEqual([['5.jpg'], files]);
  }
  await expectStop(space, '5 of its 6 entries');
  await build(space, { prune: true });
  expect(space.list('out')).toEqual(filesIn(space.manifest()));
});

test('a link to a disk that is unplugged fails, and its entries stay', async ({ space }) => {
  await writePhotos(space, ['in/a.jpg', ...names(2, 'disk/deep')]);
  symlinkSync('../disk', space.at('in/linked'));
  symlinkSync('nowhere', space.at('in/never'));
  await build(space);
  const before = [space.manifest(), space.list('out')];
  renameSync(space.at('disk'), space.at('unplugged'));
  for (const prune of [false, true]) {
    expect((await build(space, { prune })).failures).toEqual([
      { file: space.at('in/linked/'), cause: expect.stringMatching(/^broken link .*last good entry and files stay/) },
    ]);
    expect([space.manifest(), space.list('out')]).toEqual(before);
  }
  space.delete('in/linked');
  expect([(await build(space)).failures, keys(space)]).toEqual([[], ['a.jpg']]);
});

test('so does a link to the empty folder at which the disk was mounted, until that is meant', async ({ space }) => {
  await writePhotos(space, ['in/a.jpg', 'disk/b.jpg']);
  symlinkSync('../disk', space.at('in/linked'));
  await build(space);
  space.delete('disk/b.jpg');
  expect((await build(space)).failures).toMatchObject([{ cause: expect.stringContaining('mount its disk') }]);
  expect(keys(space)).toEqual(['a.jpg', 'linked/b.jpg']);
  await build(space, { prune: true });
  expect([(await build(space)).failures, keys(space)]).toEqual([[], ['a.jpg']]);
});

test('the command stops with 2, --check fails with 1, and --prune or the variable go on', async ({ space }) => {
  await writePhotos(space, names(1));
  space.run(...RESIZE);
  cpSync(space.at('lazylens.json'), space.at('copy.json'));
  space.delete('in/0.jpg');
  expect(space.run(...RESIZE)).toMatchObject({ status: 2, stderr: expect.stringMatching(/in in, so[^]*--prune/) });
  expect(space.run(...RESIZE, '--check')).toMatchObject({ status: 1, stderr: expect.stringContaining('--prune') });
  expect(space.run(...RESIZE, '--prune').stderr).toContain('(1 entry removed, 2 old files removed)');
  vi.stubEnv('LAZYLENS_PRUNE', '1');
  onTestFinished(() => vi.unstubAllEnvs());
  expect(space.run(...RESIZE, '--manifest', 'copy.json').status).toBe(0);
  expect([keys(space), space.manifest('copy.json').images, space.list('out')]).toEqual([[], {}, []]);
});
