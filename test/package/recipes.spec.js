// The docs' own commands and examples, followed in new apps.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { context } from 'esbuild';
import { blocksOf, recipe } from '../support/package/docs.js';
import { expect } from '../support/browser/fixtures.js';
import { ROOT, run, test } from '../support/package/installed.js';

async function expectLoaded(page, folder, count) {
  const server = await context({});
  try {
    const { port } = await server.serve({ host: '127.0.0.1', servedir: folder });
    await page.goto(`http://127.0.0.1:${port}/`);
    await expect(page.locator('img[data-status=loaded]')).toHaveCount(count);
  } finally {
    await server.dispose();
  }
}

test("the README's steps work in a new Vite app", async ({ page, scratch, tarball }) => {
  await run(scratch, 'npm', 'create', '--yes', 'vite@8', '--', 'new-app', '--template', 'react-ts', '--no-interactive');
  const app = path.join(scratch, 'new-app');
  cpSync(path.join(ROOT, 'fixtures/photos/sunset.jpg'), path.join(app, 'photos/trip/pier.jpg'));
  const steps = blocksOf('README.md', 'sh').find((block) => block.includes('lazylens build'));
  await run(app, 'sh', '-ec', steps.replace(/git\+\S+/, tarball));
  writeFileSync(path.join(app, 'src/pier.tsx'), recipe('src/pier.tsx'));
  writeFileSync(path.join(app, 'src/App.tsx'), `export { Pier as default } from './pier';\n`);
  await run(app, 'npm', 'run', 'build');
  await expectLoaded(page, path.join(app, 'dist'), 1);
});

test('the Astro recipe builds, and its islands load', async ({ page, install, tarball }) => {
  const app = await install('astro', tarball);
  mkdirSync(path.join(app, 'src/pages'), { recursive: true });
  writeFileSync(path.join(app, 'src/pages/index.astro'), recipe('index.astro'));
  await run(
    app,
    'sh',
    '-c',
    'npx lazylens build photos --out-dir public/img --base /img/ --manifest src/lazylens.json',
  );
  await run(app, 'sh', '-c', 'ASTRO_TELEMETRY_DISABLED=1 npx astro build');
  await expectLoaded(page, path.join(app, 'dist'), 2);
  expect(await page.locator('img').first().boundingBox()).toMatchObject({ width: 400, height: 601 });
});
