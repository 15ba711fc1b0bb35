import { expect, range, test } from '../../support/browser/fixtures.js';
import { boxOf, flyerAt, press, SLOW } from '../../support/browser/flight.js';
import {
  back,
  current,
  entries,
  expectClosed,
  expectOpen,
  forward,
  hashOf,
  openTile,
  photo,
  tile,
} from '../../support/browser/lightbox.js';

const images = range(0, 5).map(photo);
const clip = {
  src: '/media/clip.webm',
  poster: '/media/poster.png',
  width: 400,
  height: 300,
  duration: 30,
  alt: 'Waves',
};
const large = (site) => site.names(({ name }) => !name.includes('-500')).sort();

for (const ssr of [false, true]) {
  test(`${ssr ? 'served' : 'rendered'}: it opens on the tile's picture, sharpens, and then readies the neighbours @react18`, async ({
    page,
    site,
    reader,
  }) => {
    await reader.open('lightbox/Album', { images, layout: 'rows', rowHeight: 120 }, { ssr });
    await expect(page.locator('[data-status=loaded]')).toHaveCount(6);
    const release = site.hold(/-1000/);
    await openTile(page, 2);
    expect(await reader.colorAt(500, 300)).toBe('green');
    expect(large(site)).toEqual(['2-1000.png']);
    release();
    await expect.poll(() => reader.colorAt(500, 300)).toBe('blue');
    await expect.poll(() => large(site)).toEqual(['1-1000.png', '2-1000.png', '3-1000.png']);
  });
}

test('a zoom fetches a larger candidate, and draws it in the enlarged box', async ({ page, site, reader }) => {
  await reader.open('lightbox/Album', { images: images.slice(0, 1) });
  await openTile(page, 0);
  const image = current(page).locator('img');
  await expect(image).toHaveAttribute('data-status', 'loaded');
  const before = await image.boundingBox();
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await expect.poll(() => image.evaluate(({ currentSrc }) => currentSrc)).toContain('0-2000');
  await expect.poll(async () => (await image.boundingBox()).width).toBeCloseTo(before.width * 2, 0);
  const { x, width } = await image.boundingBox();
  expect(x + width / 2).toBeCloseTo(500, 0);
  expect(large(site)).toEqual(['0-1000.png', '0-2000.png']);
});

test('arrows and swipes page, and Escape returns the focus and leaves no history behind', async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images });
  await page.evaluate(() => history.replaceState({ router: 1 }, ''));
  await page.locator('#gallery button').nth(1).press('Enter');
  await expect(current(page).getByAltText('Photo 1')).toBeVisible();
  expect(await page.evaluate(() => history.state.router)).toBe(1);
  await page.keyboard.press('ArrowRight');
  await expect(current(page).getByAltText('Photo 2')).toBeInViewport({ ratio: 0.99 });
  await page.mouse.move(850, 300);
  await page.mouse.down();
  await page.mouse.move(100, 300, { steps: 5 });
  await page.mouse.up();
  await expect(current(page).getByAltText('Photo 3')).toBeVisible();
  await reader.update({ images: [...images, photo(6)] });
  await reader.settled();
  await expect(current(page).getByAltText('Photo 3')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page.locator('#gallery button').nth(3)).toBeFocused();
  await expect.poll(() => page.evaluate(() => history.state)).toEqual({ router: 1 });
});

test('Back closes it and stays on the page, each time @slow @react18', async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images });
  const url = page.url();
  for (const index of [0, 3]) {
    await openTile(page, index);
    await page.evaluate(() => history.back());
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(page.locator('#gallery button').nth(index)).toBeFocused();
    expect([page.url(), await page.evaluate(() => history.state)]).toEqual([url, null]);
  }
});

test('it shows the whole caption and the credit, as text', async ({ page, reader }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const caption = `<b>Bold</b> ${'and so on '.repeat(25)}to the end`;
  await reader.open('lightbox/Album', { images: [{ ...photo(0), caption, credit: 'The harbour office' }] });
  await openTile(page, 0);
  await expect(current(page)).toContainText(caption);
  await expect(current(page).getByText('The harbour office')).toBeInViewport({ ratio: 1 });
});

test('a clip is fetched only on its own slide, plays there, and stops when left', async ({ page, site, reader }) => {
  await reader.open('lightbox/Album', { images: [photo(0), { ...clip, caption: 'High tide' }, photo(2)] });
  await openTile(page, 0);
  await expect.poll(() => site.names()).toContain('2-1000.png');
  expect(site.names()).not.toContain('clip.webm');
  await page.keyboard.press('ArrowRight');
  const video = page.locator('video');
  await expect.poll(() => video.evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0);
  await expect(current(page)).toContainText('High tide');
  await page.keyboard.press('ArrowRight');
  await expect(video).toHaveJSProperty('paused', true);
});

test("the library's plugins, labels and callbacks can be passed @slow", async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images, counted: true }, { strict: false });
  await openTile(page, 4);
  await expect(page.getByText('5 / 6')).toBeAttached();
  await expect(page.getByRole('button', { name: 'Zoom in' })).toBeVisible();
  expect(await reader.events()).toEqual([4]);
  await page.getByRole('button', { name: 'Schließen' }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test("a gallery's square tile opens up, and a zoomed photo shrinks from where it is", async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images, options: SLOW });
  const picture = tile(page, 1).locator('img');
  await press(page, picture);
  const [, top, , height] = await boxOf(picture);
  expect((await flyerAt(page, 0)).filter((_, index) => index % 2)).toEqual([top, height]);
  await page.evaluate(() =>
    document
      .querySelector('[data-lightbox-flyer]')
      .getAnimations()
      .forEach((each) => each.finish()),
  );
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await expect.poll(async () => (await boxOf(current(page).locator('img')))[2]).toBe(2 * 968);
  await page.keyboard.press('Escape');
  expect(await flyerAt(page, 0)).toEqual(await boxOf(current(page).locator('img')));
});

test('shareable: arrows replace the entry, and Back, Forward, reload and Escape follow the URL @react18', async ({
  page,
  reader,
}) => {
  await reader.open('lightbox/Album', { images, shareable: true, isLogged: true });
  const before = await entries(page);
  await openTile(page, 1);
  await page.keyboard.press('ArrowRight');
  await hashOf(page).toBe('#photo=trip/2.jpg');
  expect(await entries(page)).toBe(before + 1);
  await back(page);
  await expectClosed(page);
  await hashOf(page).toBe('');
  await forward(page);
  await expectOpen(page, 2);
  expect(await reader.events()).toEqual(['trip/1.jpg', 'trip/2.jpg', null, 'trip/2.jpg']);
  await page.reload();
  await expectOpen(page, 2);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  await hashOf(page).toBe('');
  await back(page);
  await expect(page).toHaveURL('about:blank');
});
