// next/image is the oracle for the default export of lazylens/next/image.
import { renameSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect } from '../support/browser/fixtures.js';
import { back, expectClosed, lightbox } from '../support/browser/lightbox.js';
import { writeCases } from '../support/package/image-cases.js';
import { put, run, test } from '../support/package/installed.js';
import { serve } from '../support/package/programs.js';

const next = 'node_modules/next/dist/bin/next';
const [SHORT, LONG] = [20, 50];
/** Text that only this code has. */
const MARKS = { 'next/image': 'data-nimg', Image: 'loaderFile. Add', scheduler: 'largeImageTime' };

const readBoxes = (page) =>
  page.$$eval('#grid img', (all) => all.map((image) => Object.values(image.getBoundingClientRect().toJSON()).join()));

async function listScripts(scripts) {
  const code = (await Promise.all(scripts)).join();
  return Object.keys(MARKS).filter((name) => code.includes(MARKS[name]));
}

/** What a visitor and the server see of one page, before and after its images have come. */
async function visit(browser, url, count) {
  const context = await browser.newContext({ viewport: { width: 1000, height: 1500 }, deviceScaleFactor: 2 });
  const page = await context.newPage();
  const [requests, scripts, printed] = [[], [], []];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  page.on('pageerror', (error) => printed.push(String(error)));
  page.on('response', (response) => /\.js($|\?)/.test(response.url()) && scripts.push(response.text()));
  await page.route(/\.(jpg|svg)/, async (route) => {
    requests.push(route.request().url());
    await released;
    await route.continue();
  });
  const html = await (await page.goto(url, { waitUntil: 'domcontentloaded' })).text();
  const preloads = [...new Set(html.match(/imagesrcset="[^"]+"/gi))].sort();
  await expect(page.locator('#grid img')).toHaveCount(count);
  const hasHandlers = !url.includes('/server');
  if (hasHandlers) await expect(page.locator('main')).toHaveAttribute('data-mounted', 'true');
  if (url.includes('/ours/') && count === LONG) await expect.poll(() => listScripts(scripts)).toContain('scheduler');
  // An inline image needs no request, and comes when it will.
  await page.$$eval('img[src^=data]', (all) => Promise.all(all.map((image) => image.decode())));
  const boxesBefore = await readBoxes(page);

  release();
  const isDone = (image) => image.complete && image.naturalWidth > 0 && !image.style.backgroundImage;
  await page.waitForFunction(`[...document.images].every(${isDone})`);
  if (hasHandlers) await page.waitForFunction((least) => window.events?.length >= least, 2 * count);
  const seen = {
    boxesBefore,
    boxes: await readBoxes(page),
    requests: requests.sort(),
    events: await page.evaluate(() => window.events?.sort()),
    preloads,
    printed,
  };
  const shipped = await listScripts(scripts);
  await context.close();
  return [seen, shipped];
}

async function compareWithNextImage(browser, url) {
  for (const [route, count] of [
    ['server?', SHORT],
    ['client?', SHORT],
    ['client?late=1&', SHORT],
    ['pages?', SHORT],
    ['client?', LONG],
    ['client?late=1&', LONG],
  ]) {
    const [wanted, theirs] = await visit(browser, `${url}/theirs/${route}count=${count}`, count);
    const [seen, ours] = await visit(browser, `${url}/ours/${route}count=${count}`, count);
    expect.soft(seen, `${route} ${count}`).toEqual(wanted);
    expect([theirs, ours]).toEqual([['next/image'], count === LONG ? ['Image', 'scheduler'] : ['Image']]);
  }
}

async function checkScriptless(page, url) {
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  await page.goto(`${url}/scriptless`, { waitUntil: 'networkidle' });
  await expect(page.locator('img')).toHaveAttribute('srcset', /\/shop\/_next\/image\S+w=500\S+ 500w/);
  expect([scripts.length > 0, await listScripts(scripts)]).toEqual([true, []]);
}

async function checkPagesRouter(page, url) {
  expect(await (await page.request.get(url)).text()).toMatch(/ \/shop\/_next\/image\S+w=500\S+ 500w/);
  await page.goto(url);
  await expect(page.getByAltText('Fig')).toHaveAttribute('data-status', 'loaded');
  const preview = await page.request.get(new URL(await page.locator('output').textContent(), url).href);
  expect((await sharp(await preview.body()).metadata()).width).toBe(128);
  // The router overlooks the first step of a visit, and all steps until it has navigated.
  await page.evaluate(() => window.next.router.push('/?sort=new'));
  for (const visit of [1, 2]) {
    await page.getByRole('button').click();
    await expect(lightbox(page)).toHaveCSS('position', 'fixed');
    await back(page);
    await expectClosed(page);
    expect(await page.evaluate(() => window.routeChanges), `visit ${visit}`).toBe(1);
  }
  await back(page);
  await expect.poll(() => page.evaluate(() => window.routeChanges)).toBe(2);
}

async function whileServed(app, check) {
  const server = await serve('node', [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: app });
  await check(`${server.url}/shop`).finally(() => server.stop());
}

test('on Next 16, with no change to the config', async ({ browser, page, install, tarball }) => {
  const app = await install('next-image', tarball);
  await writeCases(app, { count: LONG, knowsPreload: true });
  // It is `nextImage` in the Pages Router that needs this.
  expect(await run(app, 'sh', '-c', `node ${next} build 2>&1`)).toContain("Add transpilePackages: ['lazylens']");
  await whileServed(app, async (url) => {
    await compareWithNextImage(browser, url);
    await checkScriptless(page, url);
  });
});

test('on Next 15, with webpack, React 18 and withLazylens', async ({ browser, page, install, tarball }) => {
  const app = await install('next-image', tarball, 'next@15', 'react@18', 'react-dom@18');
  await writeCases(app, { count: LONG, knowsPreload: false });
  renameSync(path.join(app, 'next.config.mjs'), path.join(app, 'own.mjs'));
  const imports = "import { withLazylens } from 'lazylens/next'; import own from './own.mjs';";
  put(app, 'next.config.mjs', `${imports} export default withLazylens(own, { inputs: ['photos'], widths: [320] });`);
  await run(app, 'node', next, 'build');
  await whileServed(app, async (url) => {
    await compareWithNextImage(browser, url);
    await checkScriptless(page, url);
    await checkPagesRouter(page, url);
  });
});
