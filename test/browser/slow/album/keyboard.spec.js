import {
  expectMeasured,
  focusedName,
  scrollAlbumTo,
  scrollTopOf,
  visibleTiles,
} from '../../../support/browser/album.js';
import { expect, range, test } from '../../../support/browser/fixtures.js';
import { expectOpen } from '../../../support/browser/lightbox.js';

const props = { virtual: true, lightbox: true, items: { sectionLength: 250 } };

async function expectTabToEnter(page, key = 'Tab') {
  const [before, visible] = [await scrollTopOf(page), await page.evaluate(visibleTiles)];
  await page.keyboard.press(key);
  const photo = key === 'Tab' ? visible[0] : visible.at(-1);
  expect(await focusedName(page)).toBe(`Photo ${photo}`);
  await page.evaluate(() => window.afterRendering());
  expect(await scrollTopOf(page)).toBe(before);
  return photo;
}

for (const inScroller of [false, true]) {
  test(`Tab enters at a tile on the screen${inScroller ? ', in a scroller' : ''}`, async ({ page, reader }) => {
    await reader.open('album/Album', { ...props, inScroller });
    await scrollAlbumTo(page, 0.4);
    await expectTabToEnter(page);

    // The focus is left behind on a tile, before the gallery, and after it.
    await scrollAlbumTo(page, 0.6);
    await expectTabToEnter(page);
    for (const [label, key] of [
      ['Before', 'Tab'],
      ['After', 'Shift+Tab'],
    ]) {
      await page.getByLabel(label).evaluate((input) => input.focus({ preventScroll: true }));
      await expectTabToEnter(page, key);
    }

    const [shown] = await page.evaluate(visibleTiles);
    await page.reload();
    await expect.poll(() => page.evaluate(visibleTiles)).toContain(shown);
    const photo = await expectTabToEnter(page);
    await page.keyboard.press('Enter');
    await expectOpen(page, photo);
  });
}

for (const behavior of ['auto', 'smooth']) {
  test(`Tab goes through the tiles in order, from the top; scroll-behavior: ${behavior}`, async ({ page, reader }) => {
    const css = `html{scroll-behavior:${behavior}}`;
    await reader.open('album/Album', { ...props, layout: 'masonry', items: { sectionLength: 25 } }, { css });
    await expectMeasured(page);
    await page.keyboard.press('Tab');
    expect(await focusedName(page)).toBe('Before');
    for (const number of range(0, 70)) {
      await page.keyboard.press('Tab');
      expect(await focusedName(page)).toBe(`Photo ${number}`);
    }
    await expect(page.getByAltText('Photo 70', { exact: true })).toBeInViewport();
    await page.getByLabel('After').focus();
    await expect(page.getByLabel('After')).toBeInViewport();
    await page.keyboard.press('Shift+Tab');
    expect(await focusedName(page)).toBe('Photo 4999');
  });
}

test('after PageDown, Tab goes on where the reader is', async ({ page, reader }) => {
  await reader.open('album/Album', props);
  await page.getByRole('button', { name: 'Photo 0' }).focus();
  for (const screens of range(1, 4)) {
    await page.keyboard.press('PageDown');
    await expect.poll(() => scrollTopOf(page)).toBeGreaterThan(screens * 500);
  }
  await reader.rendered();
  expect(await expectTabToEnter(page)).toBeGreaterThan(10);
});
