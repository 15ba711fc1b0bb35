import { existsSync, readFileSync, rmSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { build } from '../../../src/pipeline/run/build';
import { computeHash, hashFile } from '../../../src/pipeline/store/hash';
import { OutputFolder } from '../../../src/pipeline/store/output-folder';
import lazylens from '../../../src/integrations/vite';
import { createWorkspace, photo } from '../../support/pipeline/workspace.js';

vi.mock('../../../src/pipeline/run/build', { spy: true });
vi.mock('../../../src/pipeline/store/hash', { spy: true });

let space;
beforeEach(() => void (space = createWorkspace()));
afterEach(() => space.remove());

test('pruning goes on when another run deletes a file first', async () => {
  await space.write({ 'in/a.jpg': photo() });
  space.run('build', 'in', '--out-dir', 'out');
  const files = space.list('out');
  expect(files).not.toEqual([]);
  hashFile.mockImplementationOnce(async (file) => {
    const hash = computeHash(readFileSync(file));
    rmSync(file);
    return hash;
  });
  await new OutputFolder(space.at('out'), false).prune(files);
  expect(space.list('out')).toEqual([]);
});

test('Vite may load a changed picture several times at once', async () => {
  const plugin = lazylens({ widths: [100, 200] });
  plugin.configResolved({ cacheDir: space.at('cache') });
  const load = () => plugin.load.call({ addWatchFile() {} }, `${space.at('a.jpg')}?lazy`);
  await space.write({ 'a.jpg': '' });
  await expect(load()).rejects.toThrow('the file is empty');
  for (const seed of [1, 2]) {
    await space.write({ 'a.jpg': photo(seed) });
    const modules = await Promise.all([load(), load(), load()]);
    const files = modules.flatMap((code) => [...code.matchAll(/from "(.*)\?no-inline"/g)].map(([, file]) => file));
    expect(files).not.toEqual([]);
    expect(files.filter((file) => !existsSync(file))).toEqual([]);
  }
  // Once for each version: the other loads waited, and found it in the cache.
  const decoded = build.mock.settledResults.reduce((sum, { value }) => sum + value.decoded, 0);
  expect(decoded).toBe(2);
});

test('the Vite plugin names a parameter that it does not know, or whose value is wrong', async () => {
  const load = (query) => lazylens().load.call({ addWatchFile() {} }, `/a.jpg?${query}&lazy`);
  await expect(load('w=100')).rejects.toThrow('/a.jpg: "w" is no parameter of ?lazy');
  await expect(load('quality=high')).rejects.toThrow('/a.jpg: quality must be a whole number');
});
