import { cpSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { beforeEach, expect, test as base, vi } from 'vitest';
import { typeErrors } from '../support/package/type-errors.js';
import { workspace } from '../support/pipeline/workspace.js';
import { run } from './node-program.ts';

const test = base.extend({ space: workspace });
const STORED = 'build in --out-dir out --base /img/ --widths 60,100 --formats webp,jpeg'.split(' ');

beforeEach(({ space }) => {
  cpSync('fixtures/format-1', space.at(), { recursive: true });
  renameSync(space.at('cache'), space.at('.lazylens-cache'));
});

test('programs written against the first release type-check', () => {
  const names = ['program.tsx', 'node-program.ts'];
  const sources = names.map((name) => [name, readFileSync(`test/released/${name}`, 'utf8')]);
  expect(typeErrors(Object.fromEntries(sources))).toBe('');
});

test('a script written against it runs', async ({ space }) => {
  const result = await run(space.at());
  expect(result).toMatchObject({ causes: [], warnings: [], decoded: 6, pruned: 0, clip: { width: 160 } });
  expect([result.stale.length, result.steps.length]).toEqual([6, 6]);
  expect(result.entry.src).toMatch(/^\/up\/mine-60\.\w+\.png$/);
  expect(result.module).toContain('export default {"src"');
});

test('every flag of it works', async ({ space }) => {
  const flags = '--manifest m.json --quality 70 --report r.html --max-megapixels 5 --cache-dir kept --quiet'.split(' ');
  const build = [...STORED, ...flags, '--ffmpeg', process.env.FFMPEG_PATH ?? 'ffmpeg'];
  space.start(...build, '--watch');
  await vi.waitFor(() => expect(String(space.read('r.html'))).toContain('6 files'), { timeout: 30_000 });
  expect(space.run(...build, '--check')).toMatchObject({ status: 0, stderr: '' });
  const drawing = ['placeholder', '16:9', '--color', 'red', '--blurhash', '00TI:j', '--label', 'Soon'];
  expect([space.run(...drawing, '-o', 'a.png').status, space.run(...drawing, '--output', 'a.svg').status]).toEqual([
    0, 0,
  ]);
  expect(space.run(...drawing).stdout).toBe(String(space.read('a.svg')));
  expect(space.run('--version').stdout).toMatch(/^\d+\.\d+/);
});

test.for([true, false])(
  'what it stored opens whole, and no file is left over; with its cache: %s',
  (hasCache, { space }) => {
    if (!hasCache) rmSync(space.at('.lazylens-cache'), { recursive: true });
    const filesOf = (manifest) => [...new Set(JSON.stringify(manifest).match(/(?<=\/img\/)[^ "]+/g))].sort();
    const before = space.manifest();
    expect(space.run(...STORED).stderr).toContain('5 images and 1 video');
    const after = space.manifest();
    for (const section of ['images', 'videos']) {
      for (const [key, { width, height, color, blurhash }] of Object.entries(before[section])) {
        expect(after[section][key]).toMatchObject({ width, height, color, blurhash });
      }
    }
    expect(space.list('out')).toEqual(filesOf(after).map(decodeURI));
    expect(space.run(...STORED, '--check').status).toBe(0);
  },
);

test("a photo's WebP files keep their names, and outputs are pruned with their source", ({ space }) => {
  const photos = () =>
    Object.entries(space.manifest().images)
      .filter(([key]) => key.endsWith('.jpg'))
      .map(([, { sources }]) => sources);
  const before = photos();
  rmSync(space.at('in/logo.png'));
  space.run(...STORED);
  expect([before.length > 0, photos()]).toEqual([true, before]);
  expect(space.list('out').filter((file) => file.startsWith('logo'))).toEqual([]);
});
