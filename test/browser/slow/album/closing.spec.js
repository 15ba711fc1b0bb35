// One rule for the place and the focus, however the lightbox closes.
import {
  focusedName,
  pictureOf,
  readAt,
  scrollAlbumTo,
  scrollTopOf,
  topOfPhoto,
  expectPhotoAt,
} from '../../../support/browser/album.js';
import { expect, range, test } from '../../../support/browser/fixtures.js';
import { back, expectClosed, expectOpen, forward } from '../../../support/browser/lightbox.js';

// These open and close many times, and the other files of the lightbox see React's warnings.
test.use({ production: true });

/** Escape and the button run the same code, so the longest tests leave the button out. */
const WAYS = {
  Escape: (page) => page.keyboard.press('Escape'),
  Back: back,
  'the button': (page) => page.getByRole('button', { name: 'Close' }).click(),
};

/** Playwright's own click would scroll the whole tile into view. */
async function press(page, number) {
  const { x, y, width, height } = await pictureOf(page, number).boundingBox();
  await page.mouse.click(x + width / 2, Math.min(y + height / 2, y + 10));
  await expectOpen(page, number);
}

async function expectReturned(page, number) {
  await expectClosed(page);
  await expect.poll(() => page.evaluate(() => history.state)).toBe(null);
  expect(await focusedName(page)).toBe(`Photo ${number}`);
  await expect(pictureOf(page, number)).toBeInViewport();
}

for (const props of [{ count: 400 }, { virtual: true }, { virtual: true, inScroller: true, shareable: true }]) {
  const scene = ['album/Album', { lightbox: true, layout: 'grid', ...props }];
  test.describe(JSON.stringify(props), () => {
    test('a tile that is partly on the screen leaves the page where it is', async ({ page, reader }) => {
      await reader.open(...scene);
      const [photo] = await scrollAlbumTo(page, 0.5);
      await pictureOf(page, photo).evaluate((picture) => {
        picture.scrollIntoView({ block: 'end' });
        (document.getElementById('scroller') ?? window).scrollBy(0, 30 - picture.height);
      });
      const before = await scrollTopOf(page);
      for (const close of [WAYS.Escape, WAYS.Back]) {
        await press(page, photo);
        await page.keyboard.press('ArrowLeft');
        await expectOpen(page, photo - 1);
        await page.keyboard.press('ArrowRight');
        await expectOpen(page, photo);
        await close(page);
        await expectReturned(page, photo);
        expect(await scrollTopOf(page)).toBe(before);
      }
    });

    test('after many steps, the last photo is brought onto the screen', async ({ page, reader }) => {
      await reader.open(...scene);
      let photo = (await scrollAlbumTo(page, 0.3)).at(-1);
      for (const close of [WAYS.Escape, WAYS.Back]) {
        await press(page, photo);
        for (const next of range(photo + 1, photo + 14)) {
          await page.getByRole('button', { name: 'Next' }).dispatchEvent('click');
          await expect(page.locator(`.yarl__slide_current [alt="Photo ${next}"]`)).toBeAttached();
        }
        photo += 14;
        await close(page);
        await expectReturned(page, photo);
        await expect(pictureOf(page, photo)).toBeInViewport({ ratio: 1 });
      }
    });

    test('a phone that is turned meanwhile returns to the photo', async ({ page, reader }) => {
      await page.setViewportSize({ width: 390, height: 844 });
      await reader.open(...scene);
      const photo = (await scrollAlbumTo(page, 0.6)).at(-1);
      await press(page, photo);
      await WAYS.Escape(page);
      await expectReturned(page, photo);
      for (const [turn, close] of Object.values(WAYS).entries()) {
        if (turn === 1) await forward(page);
        else await page.keyboard.press('Enter');
        await expectOpen(page, photo);
        await page.setViewportSize(turn % 2 ? { width: 390, height: 844 } : { width: 844, height: 390 });
        await close(page);
        await expectReturned(page, photo);
      }
    });
  });
}

test('photos that come while it is open do not move the page when it closes', async ({ page, reader }) => {
  await reader.open('album/Album', { virtual: true, lightbox: true, layout: 'grid' });
  const { photo, top } = await readAt(page, 0.5);
  for (const [turn, close] of Object.values(WAYS).entries()) {
    if (turn === 1) await forward(page);
    else await press(page, photo + 4);
    await expectOpen(page, photo + 4);
    await reader.update({ from: -400 * (turn + 1) });
    await close(page);
    await expectReturned(page, photo + 4);
    await expectPhotoAt(page, photo, top);
  }
});

test('a reload with the lightbox open keeps the place behind it @react18', async ({ page, reader }) => {
  await reader.open('album/Album', { virtual: true, lightbox: true, shareable: true }, { ssr: true });
  const { photo } = await readAt(page, 0.5);
  await press(page, photo + 4);
  const top = await topOfPhoto(page, photo);
  await page.reload();
  await expectOpen(page, photo + 4);
  await WAYS.Escape(page);
  await expectReturned(page, photo + 4);
  await expectPhotoAt(page, photo, top);
  expect(await page.evaluate(() => history.scrollRestoration)).toBe('auto');
});

test('the open prop closes by the same rule, and a hidden gallery gives the focus back', async ({ page, reader }) => {
  await reader.open('album/Album', { count: 200, lightbox: true, open: null });
  for (const [style, focused] of [
    [{}, 'Photo 150'],
    [{ display: 'none' }, 'Before'],
  ]) {
    await page.getByLabel('Before').focus();
    await reader.update({ style, open: 'trip/150.jpg' });
    await expectOpen(page, 150);
    await reader.update({ open: null });
    await expectClosed(page);
    expect(await focusedName(page)).toBe(focused);
    await expect(page.locator(':focus')).toBeInViewport();
  }
});

test('an app that closes it and then scrolls keeps its own place', async ({ page, reader }) => {
  await reader.open('album/Album', { count: 200, lightbox: true, open: 'trip/150.jpg' });
  await expectOpen(page, 150);
  await page.evaluate(() => {
    addEventListener('focusin', () => queueMicrotask(() => scrollTo(0, 300)), { once: true });
    window.update({ open: null });
  });
  await expectClosed(page);
  await reader.rendered();
  expect(await scrollTopOf(page)).toBe(300);
});
