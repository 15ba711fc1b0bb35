import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import React from 'react';
import sharp from 'sharp';
import { rgbaToThumbHash } from 'thumbhash';
import { expect, test } from '../../../support/browser/fixtures.js';

const loaded = (page) => expect(page.locator('img').first()).toHaveAttribute('data-status', 'loaded');

for (const [scene, route, height] of [
  ['OwnLoader', 'resize', 333],
  ['Unpic', '_ipx', 338],
]) {
  test(`${scene} gets the thumbnail and one width from a service that resizes`, async ({ page, site, reader }) => {
    const widths = [];
    let release;
    const released = new Promise((resolve) => (release = resolve));
    site.route(route, async (url, response) => {
      const width = Number(/\b[ws][=_](\d+)/.exec(url.href)[1]);
      widths.push(width);
      if (width > 32) await released;
      const isOurs = decodeURIComponent(url.href).includes('a fig, cut.jpg');
      response
        .writeHead(isOurs ? 200 : 404)
        .end(await sharp('fixtures/photos/fig.jpg').resize(width).jpeg().toBuffer());
    });
    const props = { url: `${site.origin}/a fig, cut.jpg`, width: 1600, height: 1082, alt: 'A fig' };
    await reader.open(`recipes/${scene}`, props, { css: 'img{width:500px;height:auto}' });
    await expect.poll(() => widths.toSorted((a, b) => a - b)).toEqual([32, 640]);
    release();
    await loaded(page);
    expect((await page.locator('img').boundingBox()).height).toBeCloseTo(height, 0);
  });
}

test("unpic's recipe replaces the height in a URL too", async ({ page, reader }) => {
  const sizes = [];
  await page.route('https://images.unsplash.com/**', (route) => {
    const { searchParams } = new URL(route.request().url());
    sizes.push(`${searchParams.get('w')}×${searchParams.get('h')}`);
    return route.fulfill({ path: 'fixtures/photos/fig.jpg' });
  });
  const props = { url: 'https://images.unsplash.com/photo-1?w=1600&h=900', width: 1600, height: 900, alt: '' };
  await reader.open('recipes/Unpic', props, { css: 'img{width:500px;height:auto}' });
  await expect.poll(() => sizes.toSorted()).toEqual(['32×18', '640×360']);
});

test('a ThumbHash shows until the picture does', async ({ site, reader }) => {
  site.hold();
  const hash = Buffer.from(rgbaToThumbHash(4, 3, Array(12).fill([255, 0, 0, 255]).flat())).toString('base64');
  await reader.open('recipes/ThumbHash', { hash, src: '/media/a.png', width: 400, height: 300, alt: '' });
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
});

test("the feed keeps the reader's place on Back, and fetches no page again", async ({ page, site, reader }) => {
  const skips = [];
  site.route('posts', ({ searchParams }, response) => {
    const skip = Number(searchParams.get('skip'));
    skips.push(skip);
    response.end(JSON.stringify(Array.from({ length: 30 }, (_, index) => `Post ${skip + index}`)));
  });
  const post = (number) => page.getByText(`Post ${number}`, { exact: true });
  await reader.open('recipes/RoutedFeed', {}, { strict: false });
  for (const number of [29, 59, 70]) await post(number).evaluate((heading) => heading.scrollIntoView());
  await reader.settled();
  const [box, asked] = [await post(70).boundingBox(), [...skips]];
  await page.getByRole('link').click();
  await expect(page.getByRole('heading')).toHaveText(['About us']);
  await page.goBack();
  await expect.poll(() => post(70).boundingBox()).toEqual(box);
  await reader.settled();
  expect(skips).toEqual(asked);
});

test.describe('with no bundler', () => {
  const script = (response, code) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(code);
  async function open(page, site, html) {
    site.route('dist', ({ pathname }, response) => script(response, readFileSync(`.${pathname}`)));
    site.route('plain', (_, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>${html}`),
    );
    await page.goto(`${site.origin}/plain`);
  }

  test('lazylens/browser is one module that loads plain markup', async ({ page, site }) => {
    const scripts = [];
    page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
    const image = (name) =>
      `<p style="height:9000px"><img data-src="/media/${name}.png" data-blurhash="00TI:j" width="400" height="300" alt="">`;
    await open(
      page,
      site,
      `${image('a')}${image('b')}<script type="module">import { lazyImages } from '/dist/browser.js'; lazyImages()</script>`,
    );
    await loaded(page);
    expect([site.names(), scripts.length]).toEqual([['a.png'], 1]);
  });

  test('the components run from an import map, where there is no process', async ({ page, site }) => {
    // React ships no ES modules, so one module stands for all that the map names.
    const names = Object.keys(React).filter((name) => name !== 'Fragment');
    const contents = `export { ${names} } from 'react'; export { flushSync } from 'react-dom'; export { createRoot } from 'react-dom/client';
      export { Fragment, jsx, jsxs } from 'react/jsx-runtime'; export { decode } from 'blurhash';`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    site.route('peers', (_, response) => script(response, outputFiles[0].text));
    const imports = Object.fromEntries(
      ['react', 'react-dom', 'react/jsx-runtime', 'blurhash'].map((name) => [name, '/peers']),
    );
    await open(
      page,
      site,
      `<script type="importmap">${JSON.stringify({ imports })}</script><div id="root"></div><script type="module">
      import { createRoot, jsx } from 'react'; import { LazyImage } from '/dist/index.js';
      createRoot(root).render(jsx(LazyImage, { src: '/media/a.png', alt: '' }));</script>`,
    );
    await loaded(page);
  });
});
