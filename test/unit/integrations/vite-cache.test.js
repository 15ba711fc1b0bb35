import { cpSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test as base } from 'vitest';
import lazylens from '../../../src/integrations/vite.ts';
import { computeHash } from '../../../src/pipeline/store/hash.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const foldersIn = (space, app = 'app') => readdirSync(space.at(app, 'cache/lazylens'));

/** A production build of these imports. Gives the paths of their files. */
async function build(space, imports, app = 'app') {
  const plugin = lazylens();
  plugin.configResolved({ cacheDir: space.at(app, 'cache'), command: 'build' });
  const load = (name) => plugin.load.call({ addWatchFile() {} }, `${space.at(app, name)}lazy`);
  const modules = await Promise.all(imports.map(load));
  await plugin.closeBundle();
  return modules.flatMap((code) => [...code.matchAll(/from "(.*)\?no-inline"/g)].map(([, file]) => file));
}

test('the cache holds in a checkout at another path', async ({ space }) => {
  await space.write({ 'app/a.jpg': photo() });
  await build(space, ['a.jpg?']);
  cpSync(space.at('app'), space.at('other'), { recursive: true });
  await build(space, ['a.jpg?'], 'other');
  expect(foldersIn(space, 'other')).toEqual(foldersIn(space));
});

test("an earlier release's folder is taken over", async ({ space }) => {
  await space.write({ 'app/a.jpg': photo() });
  await build(space, ['a.jpg?']);
  const [name] = foldersIn(space);
  const earlier = computeHash(JSON.stringify([space.at('app/a.jpg'), {}])).slice(0, 16);
  renameSync(space.at('app/cache/lazylens', name), space.at('app/cache/lazylens', earlier));
  await build(space, ['a.jpg?']);
  expect(foldersIn(space)).toEqual([name]);
});

test('a damaged file is made again', async ({ space }) => {
  await space.write({ 'app/a.jpg': photo() });
  const [file] = await build(space, ['a.jpg?']);
  const whole = readFileSync(file);
  writeFileSync(file, whole.subarray(0, 20));
  await build(space, ['a.jpg?']);
  expect(readFileSync(file)).toEqual(whole);
});

test('a folder goes with its photo, or after long disuse', async ({ space }) => {
  await space.write({ 'app/a.jpg': photo(1), 'app/b.jpg': photo(2) });
  const files = await build(space, ['a.jpg?', 'a.jpg?widths=50&', 'a.jpg?widths=60&', 'b.jpg?']);
  const [used, long, lately] = files.map((file) => file.split('/').at(-2));
  for (const name of [used, long]) utimesSync(space.at('app/cache/lazylens', name), 1, 1);
  space.delete('app/b.jpg');
  await build(space, ['a.jpg?']);
  expect(foldersIn(space)).toEqual([used, lately].sort());
});
