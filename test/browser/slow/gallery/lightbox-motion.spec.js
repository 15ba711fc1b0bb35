// The photo grows from its tile or trigger, and shrinks back.
import { expect, range, test } from '../../../support/browser/fixtures.js';
import {
  boxOf,
  expectStartOnPicture,
  FLYER,
  flyerAt,
  framings,
  press,
  seek,
  SLOW,
} from '../../../support/browser/flight.js';
import { back, current, expectClosed, expectOpen, lightbox, photo, tile } from '../../../support/browser/lightbox.js';

const images = range(0, 3).map(photo);
const trigger = (page, index) => page.locator('[data-photo] img').nth(index);
const LIBRARY = /^(viewer|dist|zoom|video|captions)-/;

/** The compositor plays a flight, and may draw one more frame before it hears of a seek. */
const expectDrawn = (reader, x, y, color) => expect.poll(() => reader.colorAt(x, y)).toBe(color);

test('the first frame is the picture on the page, however that is cropped or rounded', async ({
  page,
  site,
  reader,
}) => {
  for (const framing of framings(20)) await expectStartOnPicture({ tab: page, site, open: reader.open }, framing);
});

for (const props of [{}, { hasThumbnails: true }, { lightbox: { ...SLOW, carousel: { padding: 90 } } }]) {
  test(`it grows to its slide, and shrinks to the open photo's trigger: ${JSON.stringify(props)}`, async ({
    page,
    reader,
  }) => {
    await reader.open('post/Post', { images, lightbox: SLOW, ...props });
    await press(page, trigger(page, 1));
    const slide = await boxOf(current(page).locator('img'));
    expect(await flyerAt(page, 0)).toEqual(await boxOf(trigger(page, 1)));
    expect(await flyerAt(page, 0.9999)).toEqual(slide);

    await page.keyboard.press('ArrowRight');
    await expect(page.locator(FLYER)).toHaveCount(0);
    await expect.poll(() => boxOf(current(page).getByAltText('Photo 2'))).toEqual(slide);
    await back(page);
    await expect(page.locator(FLYER)).toBeAttached();
    expect(await flyerAt(page, 0)).toEqual(slide);
    expect(await flyerAt(page, 0.9999)).toEqual(await boxOf(trigger(page, 2)));
  });
}

test('it turns round where it is, both ways', async ({ page, reader }) => {
  await reader.open('post/Post', { images, lightbox: SLOW });
  await press(page, trigger(page, 1));
  const onItsWay = await flyerAt(page, 0.4);
  expect(onItsWay[2]).toBeGreaterThan(300);
  await page.keyboard.press('Escape');
  expect(await flyerAt(page, 0)).toEqual(onItsWay);
  const onItsWayBack = await flyerAt(page, 0.3);
  expect(onItsWayBack[2]).toBeLessThan(onItsWay[2]);
  await trigger(page, 1).click();
  await expect(page.locator('.yarl__portal_open')).toBeAttached();
  expect(await flyerAt(page, 0)).toEqual(onItsWayBack);
  expect(await flyerAt(page, 0.9999)).toEqual(await boxOf(current(page).locator('img')));
});

test('a frame costs no layout', async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images: images.slice(0, 1), options: { animation: { fade: 20_000 } } });
  await press(page, tile(page, 0).locator('img'));
  await expect(current(page).locator('img')).toHaveAttribute('data-status', 'loaded');
  await expect.poll(() => current(page).evaluate((slide) => slide.getAnimations({ subtree: true }).length)).toBe(1);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const layouts = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'LayoutCount').value;
  const before = { box: await page.locator(FLYER).boundingBox(), layouts: await layouts() };
  await reader.frames(60);
  // One may come as an opacity begins or ends.
  expect((await layouts()) - before.layouts).toBeLessThan(3);
  expect(await page.locator(FLYER).boundingBox()).not.toEqual(before.box);
  await session.detach();
});

test('at the first press it waits for neither the code nor the file, and never flashes @react18', async ({
  page,
  site,
  reader,
}) => {
  const [releaseCode, releaseFile] = [site.hold(/^viewer-/), site.hold(/-1000/)];
  const html = `<a href="#" data-photo="trip/0.jpg"><img src="/media/own.png?w=200&h=100&color=lime&no-store" style="margin:250px 400px"></a>`;
  await reader.open('post/Post', { images, html }, { inChunks: true });
  await expect(trigger(page, 0)).toHaveJSProperty('naturalWidth', 200);
  const colors = await reader.film(510, 290);
  await trigger(page, 0).click();
  await expect.poll(() => reader.colorAt(30, 300)).toBe('green');
  await expect(lightbox(page)).toHaveCount(0);
  releaseCode();
  await expectOpen(page, 0);
  await expect(page.locator(FLYER)).toHaveCount(0);
  expect(await reader.colorAt(100, 200)).toBe('green');
  expect(await colors()).toEqual(['green']);
  releaseFile();
  await expect.poll(() => reader.colorAt(100, 200)).toBe('blue');
  await page.keyboard.press('ArrowRight');
  await expectOpen(page, 1);
  expect(site.names().filter((name) => name === 'own.png')).toHaveLength(1);
});

test('the photo is on the screen in every frame of the way there and back', async ({ page, reader }) => {
  const item = { src: '/media/a.png?w=1000&h=500', width: 1000, height: 500, alt: 'Photo 0', path: 'a' };
  await reader.open('post/Post', { images: [item] }, { css: 'button{margin:250px 400px}' });
  await expect(trigger(page, 0)).toHaveAttribute('data-status', 'loaded');
  await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0);
  const colors = await reader.film(510, 290);
  for (const visit of [1, 2]) {
    await trigger(page, 0).click();
    await expectOpen(page, 0);
    await expect(page.locator(FLYER), `visit ${visit}`).toHaveCount(0);
    await page.keyboard.press('Escape');
    await expectClosed(page);
    await expect(page.locator(FLYER)).toHaveCount(0);
  }
  expect(await colors()).toEqual(['blue']);
});

test('a picture that is still loading grows as its placeholder', async ({ page, site, reader }) => {
  site.hold(/png/);
  await reader.open('post/Post', { images, lightbox: SLOW });
  await trigger(page, 0).click();
  await expect(current(page)).toBeAttached();
  await flyerAt(page, 0.9);
  await expectDrawn(reader, 300, 300, 'red');
});

test('a thumbnail that was cropped on the server is not stretched', async ({ page, reader }) => {
  const html = `<button data-photo="trip/0.jpg"><img src="/media/square.png?w=100&h=100&color=lime"></button>`;
  await reader.open('post/Post', { images, html, lightbox: SLOW });
  await expect(trigger(page, 0)).toHaveJSProperty('naturalWidth', 100);
  await trigger(page, 0).click();
  await expect(current(page)).toBeAttached();
  await flyerAt(page, 0.99);
  await expectDrawn(reader, 240, 300, 'red');
  await expectDrawn(reader, 280, 300, 'green');
});

test("a clip's poster grows to its player", async ({ page, reader }) => {
  const clip = { src: '/media/clip.webm?size=640x480', poster: '/media/poster.png', width: 640, height: 480, alt: '' };
  await reader.open('lightbox/Album', { images: [clip], options: SLOW });
  await press(page, tile(page, 0).locator('img'));
  expect((await flyerAt(page, 0))[3]).toBe((await boxOf(tile(page, 0)))[3]);
  await page.evaluate(seek, 0.9999);
  expect(await boxOf(page.locator(FLYER))).toEqual(await boxOf(page.locator('video')));
});

// Strict Mode attaches a ref twice, and so gives the library a second chance to measure.
for (const production of [false, true]) {
  test(`it flies above a modal dialog, to its slide: ${JSON.stringify({ production })}`, async ({ page, reader }) => {
    await reader.open('post/InDialog', { images, lightbox: SLOW }, { production });
    await press(page, trigger(page, 0));
    expect(await flyerAt(page, 0.9999)).toEqual([16, 58, 968, 484]);
    expect(await boxOf(current(page).locator('img'))).toEqual([16, 58, 968, 484]);
    await expectDrawn(reader, 100, 200, 'green');
  });
}

const FADES = {
  'reduced motion': { reducedMotion: 'reduce' },
  'grow: 0': { lightbox: { animation: { fade: 1e7, grow: 0 } } },
  'a trigger with no picture': { html: '<button data-photo="trip/0.jpg">Open</button>' },
  'a picture that is off the screen': { css: 'button{position:fixed;top:-500px}' },
};
for (const [name, { reducedMotion, css, ...props }] of Object.entries(FADES)) {
  test(`it fades in and out with ${name}`, async ({ page, reader }) => {
    if (reducedMotion) await page.emulateMedia({ reducedMotion });
    await reader.open('post/Post', { images, lightbox: SLOW, ...props }, { css });
    const button = page.locator('[data-photo]').first();
    await button.dispatchEvent('click');
    await expect(current(page)).toBeAttached();
    for (const way of ['in', 'out']) {
      await page.evaluate(seek, 0.3);
      expect(Number(await lightbox(page).evaluate((each) => getComputedStyle(each).opacity)), way).toBeCloseTo(0.5, 1);
      // Where the code came late, the photo has faded in at its place meanwhile.
      for (const flyer of await page.locator(FLYER).all()) expect(await boxOf(flyer)).toEqual([16, 58, 968, 484]);
      if (way === 'out') break;
      await lightbox(page).evaluate((each) => each.getAnimations()[0].finish());
      await page.keyboard.press('Escape');
    }
  });
}

test.describe('with no code', () => {
  test.beforeEach(async ({ page, reader }) => {
    await reader.open('post/Post', { images, shareable: true }, { inChunks: true });
    await expect(trigger(page, 1)).toHaveAttribute('data-status', 'loaded');
  });

  test('offline, the first press shows the photo, and the rest comes with the network', async ({
    page,
    reader,
    printed,
  }) => {
    await page.context().setOffline(true);
    await trigger(page, 1).click();
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('could not be loaded');
    await expect.poll(() => reader.colorAt(100, 200)).toBe('green');
    expect(printed.splice(0)).toEqual([
      expect.stringMatching(/^Error: lazylens: the lightbox could not fetch its code/),
    ]);
    await page.context().setOffline(false);
    await expectOpen(page, 1);
    await page.keyboard.press('ArrowRight');
    await expectOpen(page, 2);
  });

  test('every way of closing works, and code that comes then opens nothing', async ({ page, site, reader }) => {
    const release = site.hold(LIBRARY);
    const ways = [() => page.keyboard.press('Escape'), () => back(page), () => page.getByLabel('Close').click()];
    for (const close of ways) {
      await trigger(page, 1).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      await close();
      await expect(page.locator(`${FLYER},dialog`)).toHaveCount(0);
      await expect(page.locator('[data-photo]').nth(1)).toBeFocused();
      await expect(page).not.toHaveURL(/#/);
    }
    release();
    await expect.poll(() => site.names(({ open }) => open)).toEqual([]);
    await expect.poll(() => reader.colorAt(500, 400)).toBe('white');
    await expectClosed(page);
    await trigger(page, 0).click();
    await expectOpen(page, 0);
  });
});
