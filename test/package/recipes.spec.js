// The docs' own commands and examples, followed in new apps.
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { context } from 'esbuild';
import { blocksOf, recipe } from '../support/package/docs.js';
import { expect } from '../support/browser/fixtures.js';
import { ROOT, run, test } from '../support/package/installed.js';

const servers = [];
test.afterEach(() => Promise.all(servers.splice(0).map((server) => server.dispose())));

async function open(page, folder, route = '') {
  servers.push(await context({}));
  const { port } = await servers.at(-1).serve({ host: '127.0.0.1', servedir: folder });
  await page.goto(`http://127.0.0.1:${port}/${route}`);
}

test("the README's steps work in a new Vite app", async ({ page, printed, scratch, tarball }) => {
  await run(scratch, 'npm', 'create', '--yes', 'vite@8', '--', 'new-app', '--template', 'react-ts', '--no-interactive');
  const app = path.join(scratch, 'new-app');
  cpSync(path.join(ROOT, 'fixtures/photos/sunset.jpg'), path.join(app, 'photos/trip/pier.jpg'));
  const steps = blocksOf('README.md', 'sh').find((block) => block.includes('lazylens build'));
  await run(app, 'sh', '-ec', steps.replace(/git\+\S+/, tarball));
  writeFileSync(path.join(app, 'src/pier.tsx'), recipe('src/pier.tsx'));
  writeFileSync(path.join(app, 'src/App.tsx'), `export { Pier as default } from './pier';\n`);
  await run(app, 'npm', 'run', 'build');
  await open(page, path.join(app, 'dist'));
  await expect(page.locator('img[data-status=loaded]')).toHaveCount(1);

  await test.step('the album says what to install, and then opens', async () => {
    writeFileSync(path.join(app, 'src/trip.tsx'), recipe('trip.tsx'));
    writeFileSync(path.join(app, 'src/App.tsx'), `export { Trip as default } from './trip';\n`);
    await run(app, 'npm', 'run', 'build');
    await page.reload();
    await page.getByRole('button').click();
    await expect.poll(() => printed.join()).toContain('npm install yet-another-react-lightbox');
    printed.length = 0;
    await run(app, 'npm', 'install', 'yet-another-react-lightbox');
    await run(app, 'npm', 'run', 'build');
    await page.reload();
    await page.getByRole('button').click();
    await expect(page.getByRole('dialog')).toHaveCSS('position', 'fixed');
    await expect(page.getByRole('dialog').locator('img')).toHaveAttribute('data-status', 'loaded');
  });
});

test('the Astro recipes build: islands, the static entry, Markdown and MDX', async ({ page, install, tarball }) => {
  const app = await install('astro', tarball);
  const pages = path.join(app, 'src/pages');
  cpSync(path.join(app, 'photos'), pages, { recursive: true });
  cpSync(path.join(ROOT, 'fixtures/photos/sunset.jpg'), path.join(pages, 'posts/the sun.jpg'));
  cpSync(path.join(ROOT, 'fixtures/clips/dandelion.webm'), path.join(pages, 'posts/wind.webm'));
  const post = '![The sun](<./the sun.jpg> "At dusk")\n\n![A fig](../fig.jpg)\n\n![Wind](wind.webm)\n';
  for (const name of ['plain.md', 'rich.mdx']) writeFileSync(path.join(pages, 'posts', name), post);
  writeFileSync(path.join(pages, 'index.astro'), recipe('index.astro'));
  writeFileSync(path.join(app, 'astro.config.js'), recipe('astro.config.js'));
  await run(app, 'sh', '-ec', blocksOf('docs/markdown.md', 'sh')[0]);
  await run(app, 'sh', '-c', 'ASTRO_TELEMETRY_DISABLED=1 npx astro build');
  const dist = path.join(app, 'dist');
  await open(page, dist);
  await expect(page.locator('img[data-status=loaded]')).toHaveCount(2);
  expect(await page.locator('img').first().boundingBox()).toMatchObject({ width: 400, height: 601 });
  expect(await page.getByAltText('The spaniels again').evaluate((image) => image.outerHTML)).not.toMatch(
    /propagation|status/i,
  );

  for (const route of ['posts/plain/', 'posts/rich/']) {
    await open(page, dist, route);
    const sun = page.getByTitle('At dusk');
    await expect.poll(() => sun.evaluate(({ currentSrc }) => currentSrc)).toMatch(/\/img\/posts\/the-sun-.*\.avif$/);
    await expect(sun).toHaveAttribute('fetchpriority', 'high');
    await expect(page.getByAltText('A fig')).toHaveAttribute('loading', 'lazy');
    await expect(page.getByLabel('Wind')).toHaveAttribute('poster', /wind-640/);
    await expect(page.locator('script')).toHaveCount(0);
  }
  // The originals, with whatever they hold, are not published.
  expect(readdirSync(path.join(dist, '_astro')).filter((name) => /sun|fig/.test(name))).toEqual([]);
});
