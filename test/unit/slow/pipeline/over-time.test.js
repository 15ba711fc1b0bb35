// Builds that are killed, that watch, or that must let a file's time stamp age.
import { once } from 'node:events';
import { renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { build, filesIn, RESIZE, test } from '../../../support/pipeline/builds.js';
import { quadrants } from '../../../support/pipeline/pictures.js';
import { photo } from '../../../support/pipeline/workspace.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

test('after a kill the old manifest works, and the next run goes on', async ({ space }) => {
  await space.write(Object.fromEntries(Array.from({ length: 120 }, (_, seed) => [`in/${seed}.jpg`, photo(seed)])));
  space.run(...RESIZE);
  const old = space.manifest();
  const child = space.start(...RESIZE, '--quality', '50');
  await until(() => expect(space.list('out').length).toBeGreaterThan(260));
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(space.manifest()).toEqual(old);
  expect(space.list('out')).toEqual(expect.arrayContaining(filesIn(old)));
  expect(space.run(...RESIZE, '--quality', '50').stderr).toMatch(/\d+ built, \d+ unchanged/);
  expect(space.list('out')).toEqual(filesIn(space.manifest()));
});

test('sees new bytes of the same size and time stamp', async ({ space }) => {
  const put = async (value) => {
    await space.write({
      'in/a.png': quadrants(8, 8, Array(4).fill([value, 0, 0]))
        .png({ compressionLevel: 0 })
        .toBuffer(),
    });
    utimesSync(space.at('in/a.png'), 1, 1);
    await until(() => expect(Date.now() - statSync(space.at('in/a.png')).ctimeMs).toBeGreaterThan(2100));
    return (await build(space)).manifest.images['a.png'].color;
  };
  expect([await put(16), await put(32)]).toEqual(['#100000', '#200000']);
});

test.for(['0', '1'])('--watch follows adds, edits, renames and deletes (polling: %s)', async (polling, { space }) => {
  await space.write({ 'in/a.jpg': photo() });
  vi.stubEnv('CHOKIDAR_USEPOLLING', polling);
  const child = space.start(...RESIZE, '--watch');
  vi.unstubAllEnvs();
  const becomes = (widths) =>
    until(() =>
      expect(
        Object.fromEntries(Object.entries(space.manifest().images).map(([key, { width }]) => [key, width])),
      ).toEqual(widths),
    );
  await becomes({ 'a.jpg': 240 });
  await space.write({ 'in/c.jpg': photo(3) });
  await becomes({ 'a.jpg': 240, 'c.jpg': 243 });
  rmSync(space.at('in/c.jpg'));
  await space.write({ 'in/new/b.jpg': photo(1) });
  await becomes({ 'a.jpg': 240, 'new/b.jpg': 241 });
  await space.write({ 'in/a.jpg': photo(2) });
  await becomes({ 'a.jpg': 242, 'new/b.jpg': 241 });
  renameSync(space.at('in/new'), space.at('in/old'));
  await becomes({ 'a.jpg': 242, 'old/b.jpg': 241 });
  rmSync(space.at('in/a.jpg'));
  await becomes({ 'old/b.jpg': 241 });
  expect(space.list('out')).toHaveLength(10);
  child.kill();
  await once(child, 'exit');
  space.run(...RESIZE);
  expect(space.list('out')).toEqual(filesIn(space.manifest()));
});
