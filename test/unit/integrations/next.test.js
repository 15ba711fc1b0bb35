// What needs no Next.js. test/package runs the plugin in the real one.
import { existsSync, mkdirSync } from 'node:fs';
import { test as base, expect } from 'vitest';
import { BUILD, DEVELOPMENT, loadConfig as load } from '../../support/pipeline/next-config.js';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });

test('next start builds nothing, and an exported site gets no headers', async ({ space }) => {
  await space.write({ 'photos/a.jpg': photo() });
  const config = "withLazylens({ output: 'export', basePath: '/shop' }, { inputs: ['photos'] })";
  await load(space, config, 'phase-production-server');
  expect(existsSync(space.at('lazylens.json'))).toBe(false);
  expect((await load(space, config)).config.headers).toBeUndefined();
  expect(space.manifest().images['a.jpg'].src).toMatch(/^\/shop\/lazylens\/a-240\./);
});

test.for([
  ['next --turbopack build', BUILD, true],
  ['next experimental-compile', BUILD, true],
  ['own-build.js', BUILD, true],
  ['next lint', BUILD, false],
  ['next typegen build', BUILD, false],
  ['next upgrade', BUILD, false],
  ['next dev', DEVELOPMENT, false],
  ['detached-flush.js dev .', DEVELOPMENT, false],
  ['start-server.js', DEVELOPMENT, true],
])('%s in %s builds photos: %s, and ends by itself', async ([command, phase, builds], { space }) => {
  await space.write({ 'photos/a.jpg': photo() });
  const { config } = await load(space, "withLazylens({}, { inputs: ['photos'] })", phase, command);
  expect([existsSync(space.at('public')), config.transpilePackages]).toEqual([builds, ['lazylens']]);
});

test.for([
  ['{}', '.next'],
  ["{ distDir: 'built' }", 'built'],
  ["{ distDir: 'built', output: 'export' }", '.next'],
])('with %s the cache is in %s', async ([config, folder], { space }) => {
  await space.write({ 'photos/a.jpg': photo() });
  await load(space, `withLazylens(${config}, { inputs: ['photos'] })`);
  expect(space.list(`${folder}/cache/lazylens/files`)).toHaveLength(1);
});

test('a site with no photo yet gets an empty manifest', async ({ space }) => {
  mkdirSync(space.at('photos'));
  await load(space, "withLazylens({}, { inputs: ['photos'] })");
  expect(space.manifest()).toEqual({ version: 1, images: {}, videos: {} });
});

test.for([
  ['withLazylens({})', 'needs inputs'],
  ["withLazylens({}, { inputs: ['gone'] })", 'gone does not exist'],
  ["withLazylens({}, { inputs: ['photos'], outDir: 'elsewhere' })", 'base must say where it is served'],
  ["withLazylens({}, { inputs: ['photos'], shard: '1/2' })", 'takes no shard'],
  ["withLazylens({}, { inputs: ['photos'], optionalInputs: 'no' })", 'optionalInputs must be true or false'],
  ["({ ...withLazylens({}, { inputs: ['photos'] }) })", 'Make it the outermost'],
])('%s says what is wrong', async ([config, message], { space }) => {
  await space.write({ 'photos/a.jpg': photo() });
  await expect(load(space, config)).rejects.toThrow(message);
});
