import sharp from 'sharp';
import { expect, numbersOf, RED_THUMBNAIL, SAVE_DATA, test } from '../../support/browser/fixtures.js';

const PREVIEW = '/media/preview.png?color=lime&w=40&h=30';
const ONE = { thumbnail: RED_THUMBNAIL, preview: PREVIEW };
const PICTURES = /^(a|\d+)\./;

const previewsOf = (site) => numbersOf(site.names(({ name }) => name.includes('-preview')));
const picturesOf = (site) => numbersOf(site.names(({ name }) => PICTURES.test(name)));
const seen = (reader) => expect.poll(() => reader.colorAt(200, 150));

test('it shows between the placeholder and the picture, and the page cannot tell', async ({ page, site, reader }) => {
  const releasePreview = site.hold(/preview/);
  const releasePicture = site.hold(PICTURES);
  await reader.open('image/One', { ...ONE, preview: `${PREVIEW}&no-store` });
  const image = page.getByRole('img');
  const state = () =>
    image.evaluate((image) => {
      const { complete, currentSrc, naturalWidth, src, dataset } = image;
      return [complete, currentSrc, naturalWidth, src, dataset.status, image.getAttributeNames().sort()];
    });
  await seen(reader).toBe('red');
  const before = await state();

  releasePreview();
  await seen(reader).toBe('green');
  expect(await state()).toEqual(before);
  expect(before.at(-1)).not.toContain('preview');
  expect(await reader.events()).toEqual([]);

  releasePicture();
  await seen(reader).toBe('blue');
  await expect(image).toHaveCSS('background-image', 'none');
  expect([await reader.events(), await reader.shift()]).toEqual([['load /media/a.png'], 0]);
  expect(site.names().sort()).toEqual(['a.png', 'preview.png']);
});

test('one that fails or comes late is ignored @slow', async ({ page, site, reader }) => {
  site.fail(/broken/);
  site.hold(/preview/);
  for (const preview of ['/media/broken.png', PREVIEW]) {
    await reader.open('image/One', { ...ONE, preview, src: '/media/a.png?no-store' });
    await expect.poll(reader.events).toEqual(['load /media/a.png']);
    await expect(page.getByRole('img')).toHaveCSS('background-image', 'none');
  }
  await expect.poll(() => site.names(({ open }) => open)).toEqual([]);
});

test('it stays if the picture fails', async ({ site, reader }) => {
  const release = site.hold(PICTURES);
  site.fail(PICTURES);
  await reader.open('image/One', { ...ONE, retries: 0 });
  await seen(reader).toBe('green');
  release();
  await expect.poll(reader.events).toEqual(['error']);
  expect(await reader.colorAt(380, 280)).toBe('green');
});

test('it lies where the picture will, for each object-fit @slow', async ({ page, site, reader }) => {
  const greenBox = async () => {
    const shot = sharp(await page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 400 } }));
    const { info } = await shot.trim({ background: 'white', threshold: 100 }).toBuffer({ resolveWithObject: true });
    return [info.trimOffsetLeft, info.trimOffsetTop, info.width, info.height];
  };
  site.hold(/^held/);
  for (const objectFit of ['fill', 'contain', 'cover', 'none', 'scale-down']) {
    const style = { display: 'block', width: 260, height: 360, padding: 20, objectFit, objectPosition: '25% 100%' };
    const props = { width: 200, height: 150, style };
    await reader.open('image/One', { ...props, plain: true, src: '/media/a.png?color=lime&w=200&h=150' });
    await expect.poll(reader.events).toHaveLength(1);
    const wanted = await greenBox();
    await reader.open('image/One', { ...props, src: '/media/held.png', preview: PREVIEW });
    await expect.poll(greenBox, objectFit).toEqual(wanted);
  }
});

test("it is asked for with the picture's CORS mode and referrer policy, once", async ({ site, reader }) => {
  const asked = [];
  const body = await sharp({ create: { width: 40, height: 30, channels: 3, background: 'lime' } })
    .png()
    .toBuffer();
  site.route('guarded', (url, response) => {
    asked.push([response.req.headers['sec-fetch-mode'], response.req.headers.referer]);
    response.writeHead(200, { 'cache-control': 'no-store', 'access-control-allow-origin': '*' }).end(body);
  });
  site.hold(PICTURES);
  const preview = `${site.origin.replace('127.0.0.1', 'localhost')}/guarded/preview.png`;
  await reader.open('image/One', { preview, crossOrigin: 'anonymous', referrerPolicy: 'no-referrer' });
  await seen(reader).toBe('green');
  expect(asked).toEqual([['cors', undefined]]);
});

test('an alternate shows its own, or none', async ({ site, reader }) => {
  site.hold(/^(a|wide)\./);
  const wide = { media: '(min-width: 600px)', src: '/media/wide.png', width: 400, height: 300 };
  await reader.open('image/One', { ...ONE, alternates: [{ ...wide, preview: '/media/other.png?color=black' }] });
  await seen(reader).toBe('black');
  await reader.open('image/One', { ...ONE, alternates: [wide] });
  await expect.poll(() => site.names(({ name }) => name === 'wide.png')).toHaveLength(2);
  await reader.settled();
  expect(site.names()).not.toContain('preview.png');
});

test('a picture that the page already has gets none', async ({ site, reader }) => {
  await reader.open('image/One');
  await expect.poll(reader.events).toHaveLength(1);
  await reader.update({ version: 2, preview: PREVIEW });
  await expect.poll(reader.events).toHaveLength(2);
  expect(site.names()).toEqual(['a.png']);
});

test("the screen's come first, and at rest those of the next screens @no-scroll-margin", async ({ site, reader }) => {
  const release = site.hold(/^[01]\./);
  site.hold(/^([2-9]|\d\d)\./);
  await reader.open('image/List', { previews: true });
  await expect
    .poll(() => [previewsOf(site), picturesOf(site)])
    .toEqual([
      [0, 1],
      [0, 1],
    ]);
  await reader.settled();
  release();
  // How much further they reach depends on how slow the link has seemed.
  await expect.poll(() => previewsOf(site).slice(0, 8)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  expect(Math.max(...picturesOf(site))).toBeLessThan(6);
  expect(Math.max(...previewsOf(site))).toBeLessThan(30);
});

test('a skim fetches previews for where it is going, and no pictures', async ({ page, site, reader }) => {
  site.hold(PICTURES);
  await reader.open('image/List', { previews: true, count: 100 }, { production: true });
  await page.evaluate(async () => {
    for (let top = 0; top <= 9000; top += 100) await window.afterFrames(1).then(() => scrollTo(0, top));
  });
  await expect.poll(() => picturesOf(site)).toContain(30);
  const midway = (index) => index > 10 && index < 25;
  expect(picturesOf(site).filter(midway)).toEqual([]);
  expect(new Set(previewsOf(site).filter(midway)).size).toBe(14);
});

test('with Save-Data none is fetched ahead', async ({ page, site, reader }) => {
  await reader.open('image/List', { previews: true }, { before: SAVE_DATA });
  await expect(page.locator('#i1')).toHaveAttribute('data-status', 'loaded');
  await reader.settled();
  expect(previewsOf(site).filter((index) => index > 1)).toEqual([]);
});

test('posters, tiles, slides and lazyImages show it too @slow', async ({ page, site, reader }) => {
  site.hold(PICTURES);
  const images = [{ src: '/media/a.png', width: 800, height: 600, alt: 'Pier', preview: PREVIEW }];
  await reader.open('media/Video', { poster: '/media/a.png', preview: PREVIEW });
  await expect.poll(() => reader.colorAt(200, 50)).toBe('green');
  await expect(page.locator('[preview]')).toHaveCount(0);

  await reader.open('lightbox/Album', { images });
  await expect.poll(() => reader.colorAt(100, 100)).toBe('green');
  await page.getByRole('button', { name: 'Pier' }).click();
  await expect.poll(() => reader.colorAt(600, 400)).toBe('green');

  await reader.open('image/Empty', {}, { paused: true });
  await page.evaluate((preview) => {
    document.body.innerHTML = `<img data-src="/media/a.png" data-preview="${preview}" width="400" height="300" alt="">`;
    window.lazylens.lazyImages();
  }, PREVIEW);
  await seen(reader).toBe('green');
});
