// After every run each URL in the manifest is a file, and only a source that is gone has lost its entry.
import { cpSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test as base, vi } from 'vitest';
import { buildManifest } from '../../../../src/pipeline/index.ts';
import { makeClip } from '../../../support/pipeline/clips.js';
import { createWorkspace, photo, workspace } from '../../../support/pipeline/workspace.js';

const disk = vi.hoisted(() => ({ ignoresCase: false }));
vi.mock('node:fs/promises', async (original) => {
  const { ignoringCase } = await import('../../../support/pipeline/caseless-disk.js');
  return ignoringCase(await original(), () => disk.ignoresCase);
});

const test = base.extend({ space: workspace });
const NAMES = ['a.jpg', 'b.jpg', 'trip/c.jpg', 'trip/d é.jpg'];
const name = fc.constantFrom(...NAMES);
const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('write'), name, fc.nat(3)) },
  fc.tuple(fc.constant('rename'), name, name),
  fc.tuple(fc.constant('recase'), name),
  fc.tuple(fc.constant('recase the folder')),
  fc.tuple(fc.constant('delete'), name),
  { weight: 2, arbitrary: fc.tuple(fc.constant('damage'), name) },
  fc.tuple(fc.constant('lose the cache')),
  fc.tuple(
    fc.constant('options'),
    fc.constantFrom({ widths: [50] }, { widths: [40, 60] }, { base: '/cdn/' }, { formats: ['webp', 'jpeg'] }),
  ),
);

const sourcesIn = (space) => space.list('in');
const spellingOf = (space, key) => sourcesIn(space).find((each) => each.toLowerCase() === key.toLowerCase());
const urlsIn = (manifest) => JSON.stringify(manifest).match(/\/(img|cdn)\/[^ "]+/g) ?? [];

const otherCase = (text) => (text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase());
const tripIn = (space) => (existsSync(space.at('in/trip')) ? 'trip' : 'TRIP');
const inTrip = (space, key) => key.replace('trip', tripIn(space));

function move(space, from, to) {
  mkdirSync(space.at('in', to, '..'), { recursive: true });
  renameSync(space.at('in', from), space.at('in', to));
}

async function take(space, options, [kind, first, second]) {
  const file = typeof first === 'string' && spellingOf(space, first);
  if (kind === 'write') await space.write({ [`in/${file ?? inTrip(space, first)}`]: photo(second) });
  if (kind === 'options') Object.assign(options, first);
  if (kind === 'lose the cache') rmSync(space.at('.lazylens-cache/lazylens.json.log'), { force: true });
  if (kind === 'recase the folder') move(space, tripIn(space), otherCase(tripIn(space)));
  if (!file) return;
  if (kind === 'rename') move(space, file, spellingOf(space, second) ?? inTrip(space, second));
  if (kind === 'recase') move(space, file, file.replace(/[^/]+$/, otherCase));
  if (kind === 'delete') rmSync(space.at('in', file));
  if (kind === 'damage') await space.write({ [`in/${file}`]: 'damaged' });
}

base.for([false, true])('through any sequence of changes; the disk ignores case: %s', async (ignoresCase) => {
  disk.ignoresCase = ignoresCase;
  async function holds(steps) {
    const space = createWorkspace();
    const options = {
      inputs: [space.at('in')],
      manifest: space.at('lazylens.json'),
      outDir: space.at('out'),
      base: '/img/',
      widths: [30],
      prune: true,
    };
    await space.write({ 'in/a.jpg': photo(), 'in/trip/c.jpg': photo(1) });
    let published = Object.keys((await buildManifest(options)).manifest.images);
    for (const each of steps) {
      await take(space, options, each);
      await buildManifest(options);
      const manifest = space.manifest();
      const files = [...new Set(urlsIn(manifest).map((url) => decodeURIComponent(url.slice('/img/'.length))))];
      expect(space.list('out')).toEqual(files.sort());
      expect(urlsIn(manifest).filter((url) => !url.startsWith(options.base))).toEqual([]);
      const owed = sourcesIn(space).filter(
        (key) => published.includes(key) || String(space.read(`in/${key}`)) !== 'damaged',
      );
      published = Object.keys(manifest.images);
      expect(published).toEqual(owed);
    }
    await space.remove();
  }
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 10 }), holds), {
    seed: 15,
    numRuns: ignoresCase ? 20 : 10,
  });
  disk.ignoresCase = false;
});

test('a clone on a host without ffmpeg keeps its clips, and says so', async ({ space }) => {
  await space.write({ 'in/a.jpg': photo(), 'in/b.jpg': photo(1) });
  makeClip(space.at('in/clip.mp4'), { seconds: 0.2 });
  space.run('build', 'in', '--out-dir', 'out');
  const before = [space.manifest(), space.list('out')];
  rmSync(space.at('.lazylens-cache'), { recursive: true });
  await space.write({ 'in/b.jpg': 'damaged' });
  const { stderr } = space.run('build', 'in', '--out-dir', 'out', '--ffmpeg', 'absent');
  expect(stderr).toMatch(
    /b\.jpg: not a picture.*last good entry and files stay\n.*Kept 1 video \(clip.mp4\) as last built/,
  );
  expect([space.manifest(), space.list('out')]).toEqual(before);
});

test('--watch survives its folder being removed and made again', async ({ space }) => {
  const becomes = (keys) =>
    vi.waitFor(() => expect(Object.keys(space.manifest().images)).toEqual(keys), { timeout: 30_000 });
  await space.write({ 'in/a.jpg': photo(), 'next/b.jpg': photo(1) });
  const child = space.start('build', 'in', '--watch');
  await becomes(['a.jpg']);
  rmSync(space.at('in'), { recursive: true });
  await vi.waitFor(() => expect(child.said()).toContain('in does not exist'), { timeout: 30_000 });
  cpSync(space.at('next'), space.at('in'), { recursive: true });
  await becomes(['b.jpg']);
  await space.write({ 'in/c.jpg': photo(2) });
  await becomes(['b.jpg', 'c.jpg']);
  expect(existsSync(space.at('in/a.jpg'))).toBe(false);
});
