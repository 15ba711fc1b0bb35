// The docs' own commands and examples, followed in new apps.
import { cpSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { blocksOf, recipe } from '../support/package/docs.js';
import { expect, expectPrinted } from '../support/browser/fixtures.js';
import { followRecipes, photo, put, ROOT, run, test } from '../support/package/installed.js';

test("the README's steps work in a new Vite app", async ({ page, openFolder, printed, scratch, tarball }) => {
  await run(scratch, 'npm', 'create', '--yes', 'vite@8', '--', 'new-app', '--template', 'react-ts', '--no-interactive');
  const app = path.join(scratch, 'new-app');
  cpSync(path.join(ROOT, 'fixtures/photos/sunset.jpg'), path.join(app, 'photos/trip/pier.jpg'));
  const steps = blocksOf('README.md', 'sh')
    .filter((block) => /npm install|lazylens build/.test(block))
    .join('');
  await run(app, 'sh', '-ec', steps.replace(/git\+\S+/, tarball));
  writeFileSync(path.join(app, 'src/pier.tsx'), recipe('src/pier.tsx'));
  writeFileSync(path.join(app, 'src/App.tsx'), `export { Pier as default } from './pier';\n`);
  await run(app, 'npm', 'run', 'build');
  await openFolder(path.join(app, 'dist'));
  await expect(page.locator('img[data-status=loaded]')).toHaveCount(1);

  await test.step('the album says what to install, and then opens', async () => {
    writeFileSync(path.join(app, 'src/trip.tsx'), recipe('trip.tsx'));
    writeFileSync(path.join(app, 'src/App.tsx'), `export { Trip as default } from './trip';\n`);
    await run(app, 'npm', 'run', 'build');
    await page.reload();
    await page.getByRole('link').click();
    await expectPrinted(printed, /npm install yet-another-react-lightbox/);
    await page.keyboard.press('Escape');
    await expect(page).not.toHaveURL(/photo=/);
    await run(app, 'npm', 'install', 'yet-another-react-lightbox');
    await run(app, 'npm', 'run', 'build');
    await page.reload();
    await page.getByRole('link').click();
    await expect(page.locator('.yarl__portal')).toHaveCSS('position', 'fixed');
    await expect(page.getByRole('dialog').locator('img')).toHaveAttribute('data-status', 'loaded');
  });

  await test.step("the plugin's guide", async () => {
    followRecipes(app, 'vite.config.ts', 'src/photos.tsx');
    for (const name of ['face.jpg', 'pier.jpg', 'trip/a.jpg']) put(app, `src/${name}`, photo('fig.jpg'));
    put(app, 'src/App.tsx', `export { Photos as default } from './photos';\n`);
    put(app, 'src/index.css', '');
    await run(app, 'npm', 'run', 'build');
    await page.reload();
    await expect(page.locator('img[data-status=loaded]')).toHaveCount(3);
    expect(
      await page
        .locator('img')
        .first()
        .evaluate(({ currentSrc }) => currentSrc),
    ).toMatch(/face-48.*avif$/);
  });
});
