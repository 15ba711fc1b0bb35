import { expect, range, test } from '../../support/browser/fixtures.js';
import { current, openTile, photo } from '../../support/browser/lightbox.js';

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
  test(`${ssr ? 'served' : 'rendered'}: it opens on the tile's picture, sharpens, and then readies the neighbours`, async ({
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

test('Back closes it and stays on the page, each time', async ({ page, reader }) => {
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

test("the library's plugins, labels and callbacks can be passed", async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images, counted: true }, { strict: false });
  await openTile(page, 4);
  await expect(page.getByText('5 / 6')).toBeAttached();
  await expect(page.getByRole('button', { name: 'Zoom in' })).toBeVisible();
  expect(await reader.events()).toEqual([4]);
  await page.getByRole('button', { name: 'Schließen' }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
});
