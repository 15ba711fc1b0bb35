import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort } from '../support/browser/engines.js';
import { expect } from '../support/browser/fixtures.js';
import { ROOT, run, test } from '../support/package/installed.js';
import { serve } from '../support/package/programs.js';

const VITE = 'node_modules/vite/bin/vite.js';
const DEV_SSR = `const server = await (await import('vite')).createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'error' });
  await server.ssrLoadModule('/src/server.ts');
  process.exit();`;
const urlsIn = (html) => [...new Set(html.match(/\/shop\/[^ "]+/g))];

for (const version of [6, 8]) {
  test(`Vite ${version}: ?lazy works in dev, build and SSR`, async ({ page, request, install, tarball }) => {
    const app = await install('vite', tarball, `vite@${version}`);
    const inApp = (...parts) => path.join(app, ...parts);
    copyFileSync(inApp('photos/dogs.jpg'), inApp("photos/it's café, 1.jpg"));
    mkdirSync(inApp('public'));
    copyFileSync(inApp('photos/fig.jpg'), inApp('public/logo.jpg'));
    const fig = page.getByAltText('Fig', { exact: true });
    async function visit(command, use) {
      const server = await serve('node', [VITE, command, '--host', '127.0.0.1', '--port', await freePort()], {
        cwd: app,
      });
      try {
        await page.goto(server.url);
        await expect(page.locator('img[data-status=loaded]')).toHaveCount(5, { timeout: 60_000 });
        expect(await fig.evaluate((image) => image.currentSrc)).toMatch(/\/shop\/.*fig-400.*\.webp/);
        expect(await page.getByAltText('Logo').evaluate((image) => image.currentSrc)).toMatch(/logo-90.*\.png/);
        await use?.(server);
        await page.goto('about:blank');
      } finally {
        server.stop();
      }
    }
    const cache = inApp('node_modules/.vite/lazylens');
    const cached = () =>
      readdirSync(cache, { recursive: true }).flatMap((file) =>
        /\.(webp|jpg|png)$/.test(file) ? `${file} ${statSync(path.join(cache, file)).mtimeMs}` : [],
      );

    await test.step('the entry is typed', () => run(app, path.join(ROOT, 'node_modules/.bin/tsc')));

    await test.step('a build and an SSR build agree, and the second resizes nothing', async () => {
      await run(app, 'node', VITE, 'build');
      const before = cached();
      expect(before).toHaveLength(17);
      await run(app, 'node', VITE, 'build', '--ssr', 'src/server.ts', '--outDir', 'server');
      expect(cached()).toEqual(before);
      const urls = urlsIn(await run(app, 'node', 'server/server.js'));
      expect(urls.length).toBeGreaterThanOrEqual(8);
      expect(urls.filter((url) => !existsSync(inApp('dist', decodeURI(url.slice('/shop/'.length)))))).toEqual([]);
      await visit('preview');
    });

    await test.step('the dev server serves what SSR names, and follows a changed file', async () => {
      const urls = urlsIn(await run(app, 'node', '--input-type=module', '-e', DEV_SSR));
      expect(urls).toHaveLength(12);
      await visit('dev', async (server) => {
        for (const url of urls)
          expect((await request.get(new URL(url, server.url).href)).headers()['content-type']).toMatch(/^image/);
        await expect(fig).toHaveJSProperty('clientHeight', 203);
        copyFileSync(inApp('photos/dogs.jpg'), inApp('photos/fig.jpg'));
        await expect(fig).toHaveJSProperty('clientHeight', 451);
        await expect(fig).toHaveAttribute('data-status', 'loaded');
      });
    });

    await test.step('a bad file fails the build by name', async () => {
      writeFileSync(inApp('photos/bad.jpg'), '');
      await expect(run(app, 'node', VITE, 'build')).rejects.toThrow('bad.jpg: the file is empty');
    });
  });
}
