// What needs no Next.js. test/package runs the plugin in the real one.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { test as base, expect } from 'vitest';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const PLUGIN = JSON.stringify(path.resolve(import.meta.dirname, '../../../dist/integrations/next.cjs'));

/** Loads a config as Next does, from another working folder. */
async function load(space, wrapped, phase = 'phase-production-build') {
  await space.write({ 'next.config.js': `const { withLazylens } = require(${PLUGIN});\nmodule.exports = ${wrapped};` });
  const program = `(async () => {
    const given = require(${JSON.stringify(space.at('next.config.js'))});
    const config = typeof given === 'function' ? await given('${phase}', {}) : given;
    console.log(JSON.stringify({ ...config, headers: await config.headers?.() }));
  })()`;
  return JSON.parse(execFileSync(process.execPath, ['-e', program], { stdio: 'pipe' }));
}

test('next start builds nothing, and an exported site gets no headers', async ({ space }) => {
  await space.write({ 'photos/a.jpg': photo() });
  const config = "withLazylens({ output: 'export', basePath: '/shop' }, { inputs: ['photos'] })";
  await load(space, config, 'phase-production-server');
  expect(existsSync(space.at('lazylens.json'))).toBe(false);
  expect((await load(space, config)).headers).toBeUndefined();
  expect(space.manifest().images['a.jpg'].src).toMatch(/^\/shop\/lazylens\/a-240\./);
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
  ["({ ...withLazylens({}, { inputs: ['photos'] }) })", 'Make it the outermost'],
])('%s says what is wrong', async ([config, message], { space }) => {
  await space.write({ 'photos/a.jpg': photo() });
  await expect(load(space, config)).rejects.toThrow(message);
});
