// The hooks are called as Astro calls them. test/package builds a real site.
import { cpSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { test as base, expect } from 'vitest';
import lazylens from '../../../src/integrations/astro.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const NAMES = ['photos/album', 'src/draft', 'src/é page', 'src/escaped', 'src/on-demand'];

test.for([
  ['no server', undefined, ['album', 'escaped', 'é-page']],
  ['a server', 'dist/server', ['album', 'escaped', 'on-demand', 'é-page']],
  ["Vercel's adapter", '.vercel/output/_functions', ['album', 'escaped', 'on-demand', 'é-page']],
])('a site with %s gets the images of its source folder that it names', async ([, server, expected], { space }) => {
  await space.write(Object.fromEntries(NAMES.map((name, seed) => [`${name}.jpg`, photo(seed)])));
  await space.write({ 'src/copy.jpg': space.read('src/é page.jpg') });
  const folder = (name) => pathToFileURL(`${space.at(name)}/`);
  const folders = { root: folder(''), srcDir: folder('src'), publicDir: folder('public'), cacheDir: folder('cache') };
  const config = { ...folders, build: { server: folder('dist/server') }, base: '/', markdown: {}, integrations: [] };
  const logger = { info() {}, warn() {} };
  const { hooks } = lazylens({ inputs: ['photos', 'src'], widths: [50] });
  await hooks['astro:config:setup']({ command: 'build', config, updateConfig() {}, logger });
  hooks['astro:config:done']({ config });

  const { images } = space.manifest();
  const everything = JSON.stringify({ assets: Object.values(images).map(({ src }) => src) });
  if (server) {
    await space.write({ 'dist/server/static-page.mjs': JSON.stringify(images) });
    hooks['astro:build:ssr']();
    space.delete('dist');
    await space.write({ [`${server}/entry.mjs`]: `${everything} "${images['on-demand.jpg'].src}"` });
  }
  cpSync(space.at('public'), space.at('dist/client'), { recursive: true });
  await space.write({
    'dist/client/index.html': `<img src="${images['é page.jpg'].src}">`,
    'dist/client/feed': `/resize?url=${encodeURIComponent(images['escaped.jpg'].src)}`,
  });
  await hooks['astro:build:done']({ dir: folder('dist/client'), logger });
  expect(space.list('dist/client/lazylens').map((file) => file.replace(/-50.*/, ''))).toEqual(expected);
  expect(space.list('public')).toHaveLength(6);
});
