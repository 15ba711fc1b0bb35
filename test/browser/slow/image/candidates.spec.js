import { readFileSync } from 'node:fs';
import { expect, test } from '../../../support/browser/fixtures.js';

const candidates = (name, origin = '') =>
  [320, 640, 960, 1280]
    .map((width) => `${origin}/media/${name}-${width}.png?w=${width}&h=${width / 2} ${width}w`)
    .join();
const ZOOM_CSS = readFileSync('node_modules/react-medium-image-zoom/dist/styles.css', 'utf8');
const PHOTO = { src: '/media/own-1280.png?w=1280&h=640', srcSet: candidates('own'), width: 1280, height: 640 };
const shown = (page, selector = 'img') =>
  expect.poll(() => page.locator(selector).evaluate((image) => image.complete && image.currentSrc));

test('when a media query stops matching, the other picture comes at the size of its box', async ({
  page,
  site,
  reader,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const sources = [{ media: '(prefers-color-scheme: dark)', srcSet: '/media/dark.png' }];
  await reader.open('image/One', { ...PHOTO, sources }, { css: 'img{width:900px;height:auto}' });
  await shown(page).toContain('dark');
  await page.emulateMedia({ colorScheme: 'light' });
  await shown(page).toContain('own-960');
  await reader.settled();
  expect(site.names()).toEqual(['dark.png', 'own-960.png']);
});

test('turning a phone there and back makes one request for each picture', async ({ page, site, reader }) => {
  const sources = [{ media: '(orientation: portrait)', srcSet: candidates('tall') }];
  await page.setViewportSize({ width: 400, height: 800 });
  await reader.open('image/One', { ...PHOTO, sources }, { css: 'img{width:100%;height:auto}' });
  await shown(page).toContain('tall-640');
  for (const [width, height, file] of [
    [800, 400, 'own-960'],
    [400, 800, 'tall-640'],
  ]) {
    await page.setViewportSize({ width, height });
    await shown(page).toContain(file);
    await reader.settled();
  }
  expect(site.names()).toEqual(['tall-640.png', 'own-960.png']);
});

test('candidates whose scheme the browser upgrades keep their size', async ({ page, reader }) => {
  const asked = [];
  // Loopback addresses are never upgraded, so the test answers for a name that does not exist.
  await page.route('https://pictures.test/**', async (route) => {
    const { pathname, search } = new URL(route.request().url());
    asked.push(pathname);
    await route.fulfill({ response: await route.fetch({ url: new URL(pathname + search, page.url()).href }) });
  });
  const props = { ...PHOTO, srcSet: candidates('own', 'http://pictures.test') };
  await reader.open('image/One', props, { csp: 'upgrade-insecure-requests', css: 'img{width:900px;height:auto}' });
  await shown(page).toContain('own-960');
  await reader.settled();
  expect(asked).toEqual(['/media/own-960.png']);
  await page.unrouteAll();
});

for (const [scene, enlarged] of [
  ['MediumZoom', '.medium-zoom-image--opened:last-of-type'],
  ['ReactZoom', '[data-rmiz-modal-img]'],
]) {
  test(`${scene} enlarges the large file`, async ({ page, reader }) => {
    await reader.open(
      `tools/${scene}`,
      { ...PHOTO, alt: 'A fig' },
      { css: `${ZOOM_CSS}#root img{width:200px;height:auto}` },
    );
    await shown(page, '#root img').toContain('own-320');
    await expect(async () => {
      await page.locator('#root img').dispatchEvent('click');
      await expect(page.locator(enlarged)).toHaveCount(1, { timeout: 500 });
    }).toPass();
    await shown(page, enlarged).toContain('own-1280');
  });
}
