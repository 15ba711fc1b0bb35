import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { freePort } from '../support/browser/engines.js';
import { expect } from '../support/browser/fixtures.js';
import { recipe } from '../support/package/docs.js';
import { checkHistory } from '../support/package/history.js';
import { followRecipes, photo, put, ROOT, run, test } from '../support/package/installed.js';
import { changePhotosUnder, drawnRatios, eventually } from '../support/package/live-photos.js';
import { newerNode } from '../support/package/conda.js';
import { serve } from '../support/package/programs.js';

const ASTRO = 'node_modules/.bin/astro';
const PACKAGES = {
  5: ['astro@5', '@astrojs/mdx@4', '@astrojs/react@4'],
  7: ['astro@7', '@astrojs/mdx@8', '@astrojs/react@7'],
};
const POST = `
![The sun](<./the sun.jpg#dark> "At dusk")

[![A fig](./fig.jpg)](./fig.jpg) ![Wind](wind.webm#t=1)
`;

const { PATH } = process.env;
const servers = [];
test.afterEach(async () => {
  process.env.PATH = PATH;
  await Promise.all(servers.splice(0).map((server) => server.stop()));
});

async function start(app, command) {
  servers.push(await serve(ASTRO, [command, '--host', '127.0.0.1', '--port', await freePort()], { cwd: app }));
  return servers.at(-1);
}

async function createSite(install, tarball, version) {
  if (version === 7) {
    const node = newerNode();
    if (!node) console.log('\nSkipped: Astro 7 needs Node 22.23 or later. Name one with NEWER_NODE_PATH.');
    test.skip(!node, 'Astro 7 needs a newer Node');
    process.env.PATH = path.dirname(node) + path.delimiter + PATH;
  }
  const app = await install('astro', tarball, ...PACKAGES[version]);
  rmSync(path.join(app, 'photos'), { recursive: true });
  followRecipes(app, 'astro.config.js', 'src/pages/index.astro');
  put(app, 'photos/trip/pier.jpg', photo('fig.jpg'));
  put(app, 'src/dogs.jpg', photo('dogs.jpg'));
  put(app, 'src/content/the sun.jpg', photo('sunset.jpg'));
  put(app, 'src/content/fig.jpg', photo('fig.jpg'));
  put(app, 'src/content/wind.webm', readFileSync(path.join(ROOT, 'fixtures/clips/dandelion.webm')));
  put(app, 'src/content/plain.md', `${POST}\n<p><img src="./fig.jpg" width=150 alt="R&amp;D" class="own"></p>\n`);
  put(
    app,
    'src/content/rich.mdx',
    `${POST}\n<img src="./fig.jpg" width={150} alt={['R', 'D'].join('&')} class="own" />\n`,
  );
  put(app, 'src/pages/page.md', '![A fig](../content/fig.jpg)\n');
  return app;
}

async function checkPosts(page, url) {
  for (const route of ['plain/', 'rich/']) {
    await page.goto(url + route);
    const sun = page.getByTitle('At dusk');
    await expect.poll(() => sun.evaluate(({ currentSrc }) => currentSrc)).toMatch(/\/lazylens\/the-sun-.*\.webp$/);
    await expect(sun).toHaveAttribute('src', /webp#dark$/);
    await expect(sun).toHaveAttribute('fetchpriority', 'high');
    await expect(sun).toHaveCSS('background-image', /^url\("[^"]*the-sun-preview/);
    await expect(page.locator('link[rel=preload][href*=the-sun-preview]')).toHaveCount(1);
    await expect(page.getByAltText('A fig')).toHaveAttribute('loading', 'lazy');
    expect((await page.request.get(await page.locator('a').evaluate(({ href }) => href))).status()).toBe(200);
    await expect(page.getByLabel('Wind')).toHaveAttribute('poster', /wind-640/);
    await expect(page.getByLabel('Wind')).toHaveAttribute('src', /#t=1$/);
    await expect(page.locator('img.own[alt="R&D"][width="150"][height="101"]')).toHaveAttribute('srcset', /fig-320/);
    await expect(page.locator('script')).toHaveCount(0);
  }
}

async function checkIslands(page, url) {
  await page.goto(url);
  await expect(page.locator('astro-island[ssr]')).toHaveCount(0);
  await page.getByRole('button').click();
  await expect(page.locator('.yarl__portal')).toHaveCSS('position', 'fixed');
  await expect(page.getByRole('dialog').locator('img')).toHaveAttribute('data-status', 'loaded');
  await page.keyboard.press('Escape');
  const dogs = page.getByAltText('Two spaniels');
  await dogs.scrollIntoViewIfNeeded();
  await expect(dogs).toHaveAttribute('data-status', 'loaded');
  expect(await dogs.boundingBox()).toMatchObject({ width: 400, height: 601 });
}

for (const version of [5, 7]) {
  test(`Astro ${version}: the guide's site, in development and built`, async ({ page, inOwnTab, install, tarball }) => {
    const app = await createSite(install, tarball, version);

    await test.step('astro dev follows the photos, also in Markdown', async () => {
      const server = await start(app, 'dev');
      const instance = async () => (await page.request.get(`${server.url}instance.txt`)).text();
      await inOwnTab(server.url, async (tab) => {
        const first = await instance();
        expect(first).toMatch(/^0\./);
        await changePhotosUnder(tab, 'button img', app, server);
        // Astro 5 fails a page whose modules are dropped while it renders. Astro 7 runs them all anew at each reload.
        if (version === 5) expect(await instance()).toBe(first);
      });
      expect(server.output()).not.toContain('optimized dependencies changed');
      const steps = [
        ['plain/', 'dogs.jpg', '0.7'],
        ['rich/', 'fig.jpg', '1.5'],
        ['page/', 'dogs.jpg', '0.7'],
      ];
      for (const [route, name, ratio] of steps) {
        await inOwnTab(server.url + route, async (tab) => {
          put(app, 'src/content/fig.jpg', photo(name));
          await eventually(() => drawnRatios(tab, 'img[alt="A fig"][src*=lazylens]')).toEqual([ratio]);
        });
      }
      await server.stop();
    });

    await expect(run(app, ASTRO, 'build')).rejects.toThrow('bad.jpg: the file is empty');
    rmSync(path.join(app, 'photos/trip/bad.jpg'));
    // The collection's pattern leaves this draft out.
    put(app, 'src/content/drafts/post.md', '![](./secret.jpg)');
    put(app, 'src/content/drafts/secret.jpg', photo('bird.jpg'));
    // Astro has cached the posts with the other picture's URLs.
    put(app, 'src/content/fig.jpg', photo('fig.jpg'));
    put(app, 'astro.config.js', recipe('astro.config.js').replace('integrations:', "base: '/blog/', integrations:"));
    await run(app, ASTRO, 'build');
    // The originals, with whatever they hold, are not published.
    expect(readdirSync(path.join(app, 'dist/_astro')).filter((name) => /sun|fig/.test(name))).toEqual([]);
    const hasDraft = (folder) => readdirSync(path.join(app, folder, 'lazylens')).includes('drafts');
    expect([hasDraft('public'), hasDraft('dist')]).toEqual([true, false]);
    const { url } = await start(app, 'preview');
    await checkPosts(page, url);
    await checkIslands(page, url);
    if (version === 7)
      await test.step('the lightbox beside ClientRouter', () => checkHistory(page, `${url}routed/history/`));

    await test.step("Astro's cache is enough, and a failed sync deletes nothing", async () => {
      const published = () => readdirSync(path.join(app, 'public/lazylens'), { recursive: true }).sort();
      const files = published();
      for (const name of ['public', 'lazylens.json', '.lazylens-cache'])
        rmSync(path.join(app, name), { recursive: true });
      expect(await run(app, ASTRO, 'sync')).toContain('(5 unchanged)');
      renameSync(path.join(app, 'photos'), path.join(app, 'elsewhere'));
      mkdirSync(path.join(app, 'photos'));
      for (const command of ['sync', 'build']) {
        await expect(run(app, ASTRO, command)).rejects.toThrow('There are no pictures or videos in photos');
      }
      expect(published()).toEqual(files);
    });

    await test.step('the lightbox needs no integration', async () => {
      const config = readFileSync(path.join(app, 'astro.config.js'), 'utf8');
      put(app, 'astro.config.js', config.replace(/, lazylens\(.*\)/, ''));
      for (const name of ['content', 'content.config.js', 'pages/[id].astro', 'pages/page.md', 'pages/routed'])
        rmSync(path.join(app, 'src', name), { recursive: true });
      renameSync(path.join(app, 'lazylens.json'), path.join(app, 'src/lazylens.json'));
      put(app, 'src/pages/index.astro', recipe('src/pages/index.astro').replace('../../lazylens', '../lazylens'));
      await run(app, ASTRO, 'build');
      await checkIslands(page, url);
    });
  });
}
