import { readFileSync } from 'node:fs';
import { expect, test as base, vi } from 'vitest';
import { buildManifest, writeAlbum } from '../../../src/pipeline/index.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

// The real limit takes hundreds of thousands of files.
vi.mock('node:buffer', async (original) => ({ ...(await original()), constants: { MAX_STRING_LENGTH: 5000 } }));

const test = base.extend({ space: workspace });
const writeCopies = (space, count, content) =>
  space.write(Object.fromEntries(Array.from({ length: count }, (_, index) => [`in/${index}.jpg`, content])));
const build = (space, options) =>
  buildManifest({ inputs: [space.at('in')], manifest: space.at('lazylens.json'), outDir: space.at('out'), ...options });

test('too many photos are refused before any work, and about as many as the message says do fit', async ({ space }) => {
  await writeCopies(space, 9, readFileSync('fixtures/photos/fig.jpg'));
  for (const shard of [undefined, '1/9']) {
    await expect(build(space, { shard })).rejects.toThrow(/manifest of 9 files .* 5.0 kB .* holds about 7 entries/);
  }
  expect(space.list('.')).toHaveLength(9);
  space.delete('in/6.jpg', 'in/7.jpg', 'in/8.jpg');
  await build(space);
  expect(space.read('lazylens.json').length).toBeGreaterThan(4000);
});

test('an album of small pictures is judged by what the cache knows of them', async ({ space }) => {
  await writeCopies(space, 6, photo());
  await build(space);
  await writeCopies(space, 8, photo());
  expect(Object.keys((await build(space)).manifest.images)).toHaveLength(8);
});

test('a manifest that outgrows the estimate does not replace the old one', async ({ space }) => {
  await writeCopies(space, 1, photo());
  const { manifest } = await build(space, { metadata: true });
  await space.write({ 'in/0.jpg.json': JSON.stringify({ description: 'A long caption. '.repeat(400) }) });
  await expect(build(space, { metadata: true })).rejects.toThrow('lazylens.json: it would hold more than the 5.0 kB');
  expect(space.manifest()).toEqual(manifest);
});

test('a stored one that is too large is named', async ({ space }) => {
  await space.write({ 'lazylens.json': ' '.repeat(5001) });
  const options = { manifest: space.at('lazylens.json'), outDir: space.at('album'), base: '/' };
  await expect(writeAlbum(options)).rejects.toThrow('lazylens.json holds more than the 5.0 kB');
});
