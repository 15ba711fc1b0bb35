import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { recipe } from '../support/package/docs.js';
import { expect } from '../support/browser/fixtures.js';
import { expectPhotoAt, topOfPhoto } from '../support/browser/album.js';
import { back, current, expectOpen, lightbox } from '../support/browser/lightbox.js';
import { writeTags } from '../support/pipeline/exiftool.js';
import { GREEDY_SVG } from '../support/pipeline/pictures.js';
import { largeManifest } from '../support/pipeline/large-manifest.js';
import { checkHistory } from '../support/package/history.js';
import { followRecipes, photo, put, ROOT, run, test } from '../support/package/installed.js';
import { changePhotosUnder } from '../support/package/live-photos.js';
import { serve } from '../support/package/programs.js';

const next = 'node_modules/next/dist/bin/next';
const servers = [];
test.afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));

const UPLOAD_ROUTE = `import { describeImage, SourceError } from 'lazylens/node';
  export async function POST(request: Request) {
    const options = { name: crypto.randomUUID(), outDir: 'uploads', base: '/uploads/', signal: request.signal };
    return describeImage(new Response(request.body), options).then(
      (entry) => Response.json(entry),
      (error) => new Response(error.message, { status: error instanceof SourceError ? 400 : 500 }),
    );
  }`;

async function start(app, ...command) {
  servers.push(await serve('node', [next, ...command, '-H', '127.0.0.1', '-p', '0'], { cwd: app }));
  return servers.at(-1);
}

test('a server component renders manifest entries in a production build', async ({
  page,
  request,
  site,
  install,
  tarball,
}) => {
  const app = await install('next', tarball);
  copyFileSync(path.join(ROOT, 'fixtures/odd/quadrants.heic'), path.join(app, 'phone.heic'));
  // From another folder, as in a monorepo.
  const printed = await run(path.dirname(app), 'node', path.join(app, next), 'build', app);
  expect(printed.match(/Built \w+/g).sort()).toEqual(['Built dogs', 'Built fig']);
  put(app, 'photos/late.jpg', photo('fig.jpg'));

  const scripts = readdirSync(path.join(app, '.next/static'), { recursive: true }).filter((file) =>
    file.endsWith('.js'),
  );
  const shipped = scripts.map((file) => readFileSync(path.join(app, '.next/static', file), 'utf8')).join();
  expect(shipped.includes('scrollMargin')).toBe(true);
  expect(shipped.match(/libvips|limitInputPixels|libheif/)?.[0]).toBeUndefined();

  const env = { NEXT_TELEMETRY_DISABLED: '1', REMOTE_PICTURE: `${site.origin}/media/remote.png` };
  const server = await serve('node', [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: app, env });
  try {
    const html = await (await request.get(`${server.url}/shop`)).text();
    expect(html.split('</head>')[0]).toMatch(/<link[^>]+rel="preload"[^>]+fig-320\S+webp/);
    const file = await request.get(server.url + /\/shop\/img\/fig[^ "]+/.exec(html)[0]);
    expect(file.headers()).toMatchObject({ 'cache-control': 'public, max-age=31536000, immutable', 'x-own': 'kept' });
    expect(readFileSync(path.join(app, 'lazylens.json'), 'utf8')).not.toContain('late.jpg');
    expect(html).toMatch(/<img[^>]+background-image:url\(&quot;data:image\/webp[^>]+loading="lazy"[^>]+dogs-320/);

    const pictures = [];
    page.on('request', (each) => pictures.push(...(/\/img\/(\w+)-\d/.exec(each.url())?.slice(1) ?? [])));
    await page.goto(`${server.url}/shop`);
    await expect(page.getByAltText('Fig')).toHaveAttribute('data-status', 'loaded');
    await expect(page.locator('h1')).toHaveText('1600 by 1082');
    await expect(page.getByAltText('Ratio')).toHaveJSProperty('height', 90);
    await expect(page.getByAltText('Hash')).toHaveJSProperty('naturalWidth', 16);
    expect(pictures).toEqual(['fig']);
    await page.getByAltText('Dogs').scrollIntoViewIfNeeded();
    await expect(page.getByAltText('Dogs')).toHaveAttribute('data-status', 'loaded');
    await page.keyboard.press('End');
    await expect(page.locator('footer')).toBeVisible();
    expect(pictures).toEqual(['fig', 'dogs']);
    await expect(page.locator('figure:has(a[href="/more"] img) figcaption')).toHaveText('Two dogs');

    await page.goto(`${server.url}/shop/more`);
    await expect(page.locator('h1')).toHaveText('A HEIC of 240 by 160');
    await expect(page.locator('img[data-status=loaded]')).toHaveCount(5);
    const files = await page.locator('img').evaluateAll((all) => all.map(({ currentSrc }) => currentSrc));
    expect(files).toEqual(
      [
        /shop\/_next\/static.*fig/,
        /shop\/_next\/static.*dogs/,
        /shop\/_next\/image.*w=640/,
        /fig-640/,
        /shop\/_next\/image.*remote.png/,
      ].map((url) => expect.stringMatching(url)),
    );

    await expect(page.locator('#near')).toHaveAttribute('data-ran');
    await page.locator('#near').click();
    await expect(page.locator('#near')).toHaveText('1');
    await expect(page.locator('#far')).not.toHaveAttribute('data-ran');
    await page.locator('#far').evaluate((button) => button.click());
    await expect(page.locator('#far')).toHaveText('1');

    const code = [];
    page.on('response', (response) => response.url().endsWith('.js') && code.push(response.text()));
    const hasFetched = async (text) => (await Promise.all(code)).join().includes(text);
    await page.goto(`${server.url}/shop/scriptless`, { waitUntil: 'networkidle' });
    await expect(page.locator('img')).toHaveCount(4);
    await expect(page.getByAltText('Dogs')).toHaveAttribute('srcset', /^\/shop\/_next\/image.* 1065w$/);
    expect([code.length > 0, await hasFetched('lazylens')]).toEqual([true, false]);

    await page.goto(`${server.url}/shop/short`, { waitUntil: 'networkidle' });
    await expect(page.getByAltText('Dogs')).toHaveAttribute('data-status', 'loaded');
    // Of LazyImage, LazyIframe, LazyLoad, LazyGallery and the scheduler.
    const parts = ['maxDensity', 'youtube-nocookie', 'lazyload-wrapper', 'data-masonry', 'largeImageTime'];
    expect(await Promise.all(parts.map(hasFetched))).toEqual([true, false, false, false, false]);

    await page.mouse.move(999, 599);
    await page.goto(`${server.url}/shop/album`, { waitUntil: 'networkidle' });
    expect([await hasFetched('lazylens'), await hasFetched('yarl__carousel')]).toEqual([true, false]);
    await page.getByRole('button').first().hover();
    await expect.poll(() => hasFetched('yarl__carousel')).toBe(true);
    await page.getByRole('button').first().click();
    await expect(lightbox(page)).toHaveCSS('position', 'fixed');
    await page.evaluate(() => history.back());
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(page.getByRole('button').first()).toBeFocused();
  } finally {
    await server.stop();
  }
});

const LINK_INTO_LARGE_ALBUM = '/large#photo=trip/12345.jpg';

async function checkLargeAlbum(page) {
  await expectOpen(page, 12_345);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('link', { name: 'Photo 12345' })).toBeFocused();
  const top = await topOfPhoto(page, 12_345);
  await page.evaluate(() => window.next.router.push('/hero'));
  await expect(page.getByAltText('The harbour')).toBeVisible({ timeout: 60_000 });
  await back(page);
  await expectPhotoAt(page, 12_345, top);
  await page.reload();
  await expectPhotoAt(page, 12_345, top);
}

test("the guide's recipes, in development and in a production build", async ({
  page,
  inOwnTab,
  site,
  install,
  tarball,
}) => {
  const app = await install('next-guide', tarball);
  rmSync(path.join(app, 'photos'), { recursive: true });
  put(app, 'photos/trip/pier.jpg', photo('fig.jpg'));
  put(app, 'app/hero/hero.jpg', photo('sunset.jpg'));
  followRecipes(app, 'app/page.tsx', 'app/hero/page.tsx', 'app/poster/page.tsx', 'app/uploads/[name]/route.ts');
  put(app, 'app/uploads/route.ts', UPLOAD_ROUTE);
  followRecipes(app, 'app/album/album.tsx', 'app/album/page.tsx');
  put(app, 'app/pages-of-trip.tsx', recipe('pages-of-trip.tsx'));
  put(app, 'app/large/page.tsx', "export { Trip as default } from '../pages-of-trip';");
  put(app, 'large.json', JSON.stringify(largeManifest(20_000)).replaceAll('/media/', `${site.origin}/media/`));
  const flags =
    '--manifest large.json --order newest --sections month --out-dir public/albums/trip --base /albums/trip/';
  await run(app, 'npx', 'lazylens', 'album', 'trip', ...flags.split(' '));
  // The CMS is a server of the test's own.
  put(app, 'app/product-photo.tsx', recipe('app/product-photo.tsx').replace('cdn.example.com', '127.0.0.1'));
  const images = "images: { remotePatterns: [{ hostname: '127.0.0.1' }], dangerouslyAllowLocalIP: true }";
  put(app, 'next.config.ts', recipe('next.config.ts').replace('({},', `({ ${images} },`));

  await test.step('next dev follows the photos', async () => {
    const server = await start(app, 'dev');
    await inOwnTab(server.url, (tab) => changePhotosUnder(tab, 'main > div img', app, server));
    await inOwnTab(server.url + LINK_INTO_LARGE_ALBUM, checkLargeAlbum);
    await server.stop();
  });

  await expect(run(app, 'node', next, 'build')).rejects.toThrow('bad.jpg: the file is empty');
  rmSync(path.join(app, 'photos/trip/bad.jpg'));
  await run(app, 'node', next, 'build');
  expect(readdirSync(path.join(app, 'public/lazylens/trip')).filter((name) => !name.startsWith('pier'))).toEqual([]);
  const { url } = await start(app, 'start');
  await page.goto(url);
  await expect(page.locator('img[data-status=loaded]')).toHaveCount(2);

  await test.step('the lightbox beside the router', () => checkHistory(page, `${url}/history`));

  await test.step('a large album in pages', () => inOwnTab(url + LINK_INTO_LARGE_ALBUM, checkLargeAlbum));

  await test.step('the open photo is a search parameter', async () => {
    await page.goto(`${url}/album`);
    await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
    await page.getByRole('button').click();
    await expect(page).toHaveURL(/\?photo=trip%2Fpier.jpg$/);
    await expect(lightbox(page)).toHaveCSS('opacity', '1');
    await page.keyboard.press('Escape');
    await expect(page).toHaveURL(`${url}/album`);
    await page.goto(`${url}/album?photo=trip/pier.jpg`);
    await expect(lightbox(page)).toHaveCSS('opacity', '1');
    await expect(page.locator('meta[property="og:image"]')).toHaveAttribute('content', /pier/);
  });

  await test.step('the replacement for next/image shows its fallback', async () => {
    await page.route(/poster\.jpg/, (route) => route.abort());
    await page.goto(`${url}/poster`);
    await expect(page.getByText('No poster')).toHaveCSS('height', '513px');
  });

  await test.step('an import gets the very file that next/image gets', async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    const fileAt = async (route) => {
      await page.goto(url + route);
      await expect(page.locator('img')).toHaveJSProperty('complete', true);
      return page.locator('img').evaluate(({ currentSrc }) => currentSrc);
    };
    expect(await fileAt('/hero')).toBe(await fileAt('/plain-hero'));
  });

  await test.step('a picture from a CMS has its box and its placeholder in the HTML', async () => {
    const product = `${url}/product?url=${site.origin}/media/shoe.png`;
    const html = await (await page.request.get(product)).text();
    expect(html).toMatch(/<img[^>]+width="400" height="300"[^>]+background-image:url\(&quot;data:image\/webp/);
    await page.request.get(product);
    expect(site.names().filter((name) => name === 'shoe.png')).toHaveLength(1);
    await page.goto(product);
    await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
    expect(await page.locator('img').evaluate(({ currentSrc }) => currentSrc)).toMatch(/_next\/image.*shoe.png&w=384/);
  });

  await test.step('an upload is served', async () => {
    const entry = await (await page.request.post(`${url}/uploads`, { data: photo('dogs.jpg') })).json();
    const file = await page.request.get(url + entry.src);
    expect([file.status(), file.headers()['content-type']]).toEqual([200, 'image/webp']);
    expect((await page.request.post(`${url}/uploads`, { data: 'text' })).status()).toBe(400);
    // Only the process that draws has this limit, so its file is found from Next's bundle.
    expect(await (await page.request.post(`${url}/uploads`, { data: GREEDY_SVG })).text()).toContain('MB of memory');
    expect((await page.request.get(`${url}/uploads/..%2Fpackage.json`)).status()).toBe(404);
  });
});

test('an exported site deploys from CI', async ({ page, openFolder, install, tarball }) => {
  const app = await install('next-guide', tarball);
  const remove = (...names) => names.forEach((name) => rmSync(path.join(app, name), { recursive: true }));
  const filesIn = (folder) => readdirSync(path.join(app, folder), { recursive: true }).sort();
  const build = () => run(app, 'sh', '-c', `node ${next} build 2>&1`);
  remove('app/history', 'app/plain-hero', 'app/product');
  put(app, 'photos/trip/pier.jpg', photo('sunset.jpg'));
  followRecipes(app, 'app/page.tsx', 'next.config.mjs');

  await run(app, 'node', next, 'typegen');
  expect(existsSync(path.join(app, 'public'))).toBe(false);
  expect(await build()).toContain('3 images (3 built)');
  const files = filesIn('out/lazylens');

  await test.step('the host has kept only .next/cache', async () => {
    remove('out', 'public', 'lazylens.json', '.lazylens-cache');
    expect(await build()).toContain('3 images (3 unchanged)');
    expect(filesIn('out/lazylens')).toEqual(files);
  });

  await test.step('a failed sync stops the build', async () => {
    remove('photos');
    mkdirSync(path.join(app, 'photos'));
    put(app, 'next.config.mjs', recipe('next.config.mjs').replace(', optionalInputs: true', ''));
    await expect(build()).rejects.toThrow(/There are no pictures or videos in photos[^]*optionalInputs: true/);
    expect(filesIn('public/lazylens')).toEqual(files);
  });

  await test.step('with optionalInputs, a clone needs no originals', async () => {
    remove('photos', 'out', '.next/cache/lazylens', '.lazylens-cache');
    followRecipes(app, 'next.config.mjs');
    expect((await build()).match(/lazylens: .*/g)).toEqual([expect.stringContaining('used as it is: 3 images')]);
    await openFolder(path.join(app, 'out'));
    await expect(page.locator('img[data-status=loaded]')).toHaveCount(4);
  });
});

test('a static site of albums has a page and a card for each photo', async ({ page, openFolder, install, tarball }) => {
  const app = await install('next-guide', tarball);
  for (const name of ['history', 'plain-hero', 'product']) rmSync(path.join(app, 'app', name), { recursive: true });
  put(app, 'photos/Été 2024/the pier.jpg', photo('sunset.jpg'));
  put(app, 'photos/Été 2024-the pier.jpg', photo('bird.jpg'));
  writeTags(path.join(app, 'photos/Été 2024/the pier.jpg'), '-Model=X-T4', '-Description=The pier');
  followRecipes(
    app,
    'app/albums.ts',
    'app/albums/page.tsx',
    'app/albums/[slug]/page.tsx',
    'app/photos/[slug]/page.tsx',
  );
  put(app, 'app/page.tsx', "export { default } from './albums/page';");
  const options = "{ output: 'export', trailingSlash: true }, { inputs: ['photos'], metadata: true, camera: true }";
  put(app, 'next.config.mjs', `import { withLazylens } from 'lazylens/next'; export default withLazylens(${options});`);
  await run(app, 'node', next, 'build');
  expect(readdirSync(path.join(app, 'out/photos'))).toHaveLength(4);

  await openFolder(path.join(app, 'out'));
  await expect(page.locator('figcaption')).toHaveText(['Other', 'Été 2024']);
  await page.getByRole('link').last().click();
  await expect(page.getByAltText('The pier')).toHaveAttribute('data-status', 'loaded');
  const link = await page.getByRole('link').evaluate(({ href }) => href);
  await page.getByRole('link').click();
  await expect(current(page)).toHaveText(/The pier.*X-T4/);

  await page.goto(link);
  await expect(page).toHaveTitle('The pier');
  const card = new URL(await page.locator('meta[property="og:image"]').getAttribute('content'));
  expect(card.origin).toBe('https://example.com');
  const file = await page.request.get(new URL(card.pathname, link).href);
  expect((await sharp(await file.body()).metadata()).format).toBe('webp');
});
