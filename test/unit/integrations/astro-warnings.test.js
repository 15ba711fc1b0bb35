import { pathToFileURL } from 'node:url';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { test as base, expect } from 'vitest';
import lazylens from '../../../src/integrations/astro.ts';
import { photo, workspace } from '../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });

/** Sets the integration up as Astro does, and renders one post with the plugins that it adds. */
async function warningsFor(space, markdown, inputs = ['photos/*.jpg']) {
  const folder = (name) => pathToFileURL(`${space.at(name)}/`);
  const config = { root: folder(''), publicDir: folder('public'), cacheDir: folder('cache') };
  const warnings = [];
  let plugins;
  await lazylens({ inputs }).hooks['astro:config:setup']({
    command: 'build',
    config: { ...config, base: '/', markdown: {}, integrations: [] },
    updateConfig: (update) => (plugins = update.markdown.rehypePlugins),
    logger: { info() {}, warn: (message) => warnings.push(message) },
  });
  const processor = unified().use(remarkParse).use(remarkRehype).use(plugins);
  await processor.run(processor.parse(markdown), { path: space.at('src/posts/a.md') });
  return warnings;
}

test.for([
  ['./the%20sun.jpg#dark', 'lies outside inputs. Add its folder, "src/posts", to inputs.'],
  ['../../photos-old/a.jpg', 'Add its folder, "photos-old", to inputs.'],
  ['/logo.jpg', 'Move it into a folder of inputs.'],
  ['../../photos/more/a.jpg', 'no pattern in inputs matches it.'],
  ['./typo.jpg', 'Check the path'],
])('the warning for %s says: %s', async ([src, advice], { space }) => {
  const files = ['photos/a.jpg', 'photos/more/a.jpg', 'photos-old/a.jpg', 'src/posts/the sun.jpg', 'public/logo.jpg'];
  await space.write(Object.fromEntries(files.map((file) => [file, photo()])));
  const warnings = await warningsFor(space, `![](../../photos/a.jpg)\n\n![](${src})`);
  expect(warnings).toEqual([expect.stringContaining(advice)]);
  expect(warnings[0]).toContain(`a.md:3: "${src}"`);
});

test("a post's image is never another input's file of that name", async ({ space }) => {
  await space.write({ 'photos/cover.jpg': photo(), 'src/posts/own.jpg': photo() });
  for (const inputs of [['photos'], ['photos', 'src/posts']]) {
    expect(await warningsFor(space, '![](./cover.jpg)', inputs)).toEqual([expect.stringContaining('Check the path')]);
  }
});
