import { collectPrinted, expect, test } from '../../../support/browser/fixtures.js';

const srcSet = [320, 640, 960, 1920].map((width) => `/media/${width}.png ${width}w`).join();
const PHOTO = { src: '/media/1920.png', srcSet, width: 1920, height: 1440, alt: '' };
const css = 'img{width:300px;height:auto}';

let phone;
test.beforeEach(async ({ browser, site }) => {
  phone = await browser.newPage({ viewport: { width: 390, height: 800 }, deviceScaleFactor: 3 });
  collectPrinted(phone, site);
});
test.afterEach(() => phone.close());
const loaded = () => expect(phone.locator('img')).toHaveAttribute('data-status', 'loaded');

test('a 3× phone gets the file for 2×, unless maxDensity or sizes says otherwise', async ({ site }) => {
  const gallery = { entry: 'main', images: [PHOTO], layout: 'masonry', columnWidth: 300, style: { width: 300 } };
  for (const [scene, props, file] of [
    ['image/One', PHOTO, '640.png'],
    ['image/One', { ...PHOTO, maxDensity: 1 }, '320.png'],
    ['image/One', { ...PHOTO, sizes: '300px' }, '960.png'],
    ['entries/Gallery', gallery, '640.png'],
    ['entries/Gallery', { ...gallery, maxDensity: 3 }, '960.png'],
  ]) {
    const session = await phone.context().newCDPSession(phone);
    await session.send('Network.enable');
    await session.send('Network.setCacheDisabled', { cacheDisabled: true });
    await phone.goto(site.url(scene, props, { css }));
    await loaded();
    expect([...new Set(site.requests.splice(0).map(({ name }) => name))]).toEqual([file]);
  }
});

test('lazyImages takes maxDensity, and Infinity is no limit', async ({ site }) => {
  await phone.goto(site.url('image/Empty', {}, { css }));
  await phone.evaluate((srcSet) => {
    document.body.innerHTML = `<img data-src="/media/1920.png" data-srcset="${srcSet}" width="400" height="300">`;
    window.lazylens.lazyImages(document, { maxDensity: Infinity });
  }, srcSet);
  await loaded();
  expect(site.names()).toEqual(['960.png']);
});

test('a pinch brings the larger file, and the box stays', async ({ site }) => {
  await phone.goto(site.url('image/One', PHOTO, { css }));
  await loaded();
  const session = await phone.context().newCDPSession(phone);
  await session.send('Emulation.setPageScaleFactor', { pageScaleFactor: 3 });
  await expect(phone.locator('img')).toHaveJSProperty('currentSrc', `${site.origin}/media/1920.png`);
  expect(site.names()).toEqual(['640.png', '1920.png']);
  await expect(phone.locator('img')).toHaveJSProperty('offsetWidth', 300);
});
