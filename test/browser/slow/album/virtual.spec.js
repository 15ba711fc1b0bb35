import {
  differenceFromPlain,
  expectPhotoAt,
  focusedName,
  scrollAlbumTo,
  topOfPhoto,
  visibleTiles,
} from '../../../support/browser/album.js';
import { expect, test } from '../../../support/browser/fixtures.js';
import { back, expectClosed, expectOpen } from '../../../support/browser/lightbox.js';

const virtual = true;
const boxesOf = (page) =>
  page.locator('img').evaluateAll((all) => all.slice(0, 20).map((image) => image.getBoundingClientRect().toJSON()));

for (const layout of ['rows', 'masonry', 'grid']) {
  test(`${layout}: the last of 2,000 tiles is where the plain gallery has it`, async ({ page, reader }) => {
    test.setTimeout(120_000);
    await reader.open('album/Album', { count: 0 }, { production: true });
    const { by } = await page.evaluate(differenceFromPlain, { layout, count: 2000, rowHeight: 120, columnWidth: 130 });
    expect(by).toBeLessThanOrEqual(1);
  });

  test(`${layout}: server HTML holds the first screens, and hydration moves nothing @react18`, async ({
    page,
    reader,
  }) => {
    await reader.open('album/Album', { virtual, layout, items: { sectionLength: 45 } }, { ssr: true, paused: true });
    await expect(page.locator('#root img')).toHaveCount(60);
    await expect(page.locator('#root h2')).toHaveCount(112);
    const [before, first] = [await boxesOf(page), await page.locator('img').first().elementHandle()];
    await reader.start();
    await expect(page.locator('[data-tile="0"]')).toHaveCSS('position', 'absolute');
    await expect(page.getByAltText('Photo 4999')).toHaveCount(0);
    (await boxesOf(page)).forEach((box, index) => {
      for (const side of ['x', 'y', 'width', 'height']) expect(box[side]).toBeCloseTo(before[index][side], 0);
    });
    expect([await first.evaluate(({ isConnected }) => isConnected), await reader.shift()]).toEqual([true, 0]);
  });
}

for (const inScroller of [false, true]) {
  test.describe(inScroller ? 'in a scroller' : 'in the window', () => {
    test('a jump shows tiles in the next frame, and few are ever mounted', async ({ page, reader }) => {
      await reader.open('album/Album', { virtual, inScroller, layout: 'masonry', count: 20_000 });
      const counts = await page.evaluate(async (source) => {
        const visibleTiles = (0, eval)(`(${source})`);
        const scroller = document.getElementById('scroller') ?? document.documentElement;
        const seen = [];
        for (const top of [1e6, 5e5, 5e5 + 900, 5e5 + 2500, 5e5 - 4000, 77_777, 0]) {
          scroller.scrollTop = top;
          await window.afterFrames(1);
          seen.push([visibleTiles().length > 3, document.images.length < 100]);
        }
        return seen.flat();
      }, String(visibleTiles));
      expect(counts).not.toContain(false);
      expect(await scrollAlbumTo(page, 1)).toContain(19_999);
      await expect(page.getByAltText('Photo 19999')).toHaveAttribute('data-status', 'loaded');
    });

    test('resizes keep the same photo on the screen, and come back to the same place', async ({ page, reader }) => {
      await reader.open('album/Album', { virtual, inScroller, items: { sectionLength: 300 } });
      const [photo] = await scrollAlbumTo(page, 0.6);
      const top = await topOfPhoto(page, photo);
      for (const [width, height] of [
        [390, 844],
        [844, 390],
        [700, 600],
        [701, 600],
        [1400, 900],
        [1000, 600],
      ]) {
        await page.setViewportSize({ width, height });
        await reader.settled();
        expect(await page.evaluate(visibleTiles)).toContain(photo);
      }
      await expectPhotoAt(page, photo, top);
      await reader.update({ layout: 'masonry' });
      expect(await page.evaluate(visibleTiles)).toContain(photo);
    });

    for (const ssr of [false, true]) {
      test(`a reload and Back return to the same place${ssr ? ', from server HTML' : ''}`, async ({
        page,
        reader,
        site,
      }) => {
        await reader.open('album/Album', { virtual, inScroller, items: { sectionLength: 300 } }, { ssr });
        await expect(page.locator('[data-tile="0"]')).toHaveCSS('position', 'absolute');
        const [photo] = await scrollAlbumTo(page, 0.6);
        const [top, url] = [await topOfPhoto(page, photo), page.url()];
        await page.reload();
        await expectPhotoAt(page, photo, top);
        await page.goto(`${site.origin}/media/away.html`);
        await page.goBack();
        await reader.settled();
        await expectPhotoAt(page, photo, top);
        await page.goto(`${site.origin}/media/away.html`);
        await page.goto(url);
        await expect.poll(() => page.evaluate(visibleTiles)).toContain(0);
      });
    }
  });
}

test('tiles come when what stands above the gallery folds away, and when its scroller grows', async ({
  page,
  reader,
}) => {
  await reader.open(
    'album/Album',
    { virtual, inScroller: true },
    { css: 'header{min-height:9000px} #scroller{scroll-behavior:smooth}' },
  );
  await reader.settled();
  await page.locator('header').evaluate((header) => (header.style.minHeight = 0));
  await expect.poll(() => page.evaluate(visibleTiles)).toContain(2);
  await page.setViewportSize({ width: 1000, height: 3000 });
  await page.locator('#scroller').evaluate((scroller) => (scroller.style.height = '2900px'));
  await expect.poll(() => page.evaluate(visibleTiles)).toContain(32);
});

test('tiny tiles on a large screen are still at most 400', async ({ page, reader }) => {
  await reader.open('album/Album', { virtual, layout: 'grid', columnWidth: 50, gap: 0 });
  await scrollAlbumTo(page, 0.5);
  await expect.poll(() => page.locator('img').count()).toBeGreaterThan(280);
  expect(await page.locator('img').count()).toBeLessThanOrEqual(400);
});

test('items that come before or after leave the screen alone, unless the app scrolls @react18', async ({
  page,
  reader,
}) => {
  await reader.open('album/Album', { virtual, lightbox: true });
  const [photo] = await scrollAlbumTo(page, 0.5);
  const top = await topOfPhoto(page, photo);
  await page.getByRole('button', { name: `Photo ${photo}` }).evaluate((tile) => tile.focus({ preventScroll: true }));
  for (const props of [{ from: -777 }, { count: 6000 }, { from: 100 }]) {
    await reader.update(props);
    await expectPhotoAt(page, photo, top);
    expect(await focusedName(page)).toBe(`Photo ${photo}`);
  }
  await page.evaluate(() => (scrollTo(0, 0), window.update({ from: 0 })));
  expect(await page.evaluate(visibleTiles)).toContain(0);
  await reader.update({ count: 0 });
  await expect(page.locator('img')).toHaveCount(0);
});

test('a gallery that is hidden at first, scaled or centred finds its width', async ({ page, reader }) => {
  const css = '#root{display:flex;flex-direction:column;align-items:center;transform:scale(.5);transform-origin:0 0}';
  await reader.open('album/Album', { virtual, layout: 'grid', hidden: true }, { css });
  await reader.update({ hidden: false });
  await expect(page.locator('[data-tile="0"]')).toHaveCSS('position', 'absolute');
  await expect(page.locator('[data-tile="0"]')).toHaveCSS('width', '244px');
  expect((await scrollAlbumTo(page, 0.2)).length).toBeGreaterThanOrEqual(16);
});

for (const ssr of [false, true]) {
  test(`a link jumps to a section's heading${ssr ? ', in server HTML' : ''}`, async ({ page, site, reader }) => {
    const props = { virtual, hasOwnHeading: true, items: { sectionLength: 300 } };
    await page.goto(`${site.url('album/Album', props, { ssr })}#day-9`);
    await expect(page.getByAltText('Photo 2700')).toBeInViewport();
    await reader.settled();
    expect((await page.getByText('Day 9: 300').boundingBox()).y).toBeCloseTo(0, -1);
    await page.evaluate(() => void (location.hash = 'day-3'));
    await expect(page.getByAltText('Photo 900')).toBeInViewport();
  });
}

test('Tab finds the few tiles that are links', async ({ page, reader }) => {
  await reader.open('album/Album', { virtual, items: { linkEvery: 1500 } });
  await page.getByLabel('Before').focus();
  for (const name of ['Photo 0', 'Photo 1500', 'Photo 3000', 'Photo 4500', 'After']) {
    await page.keyboard.press('Tab');
    expect(await focusedName(page)).toBe(name);
  }
});

test('a playing clip stays, and goes once it is paused', async ({ page, reader }) => {
  await reader.open('album/Album', { virtual, items: { clipAt: 2, linkEvery: 4999 } });
  await page.getByRole('button').click();
  const video = page.locator('video');
  await expect.poll(() => video.evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0);
  await video.blur();
  await scrollAlbumTo(page, 0.5);
  await expect(video).toHaveJSProperty('paused', false);
  await video.evaluate((element) => element.pause());
  await scrollAlbumTo(page, 0.6);
  await expect(video).toHaveCount(0);
});

test('the lightbox runs through the sections, and leaves the focus on the screen', async ({ page, site }) => {
  const props = { virtual, lightbox: true, shareable: true, items: { sectionLength: 1000 } };
  await page.goto(`${site.url('album/Album', props)}#photo=trip/2999.jpg`);
  await expectOpen(page, 2999);
  await page.keyboard.press('ArrowRight');
  await expectOpen(page, 3000);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  await expect.poll(() => focusedName(page)).toBe('Photo 3000');
  await expect(page.locator(':focus')).toBeInViewport();

  await page.keyboard.press('Enter');
  await expectOpen(page, 3000);
  await page.setViewportSize({ width: 390, height: 400 });
  await page.keyboard.press('ArrowRight');
  await back(page);
  await expectClosed(page);
  await expect(page.locator('#gallery :focus')).toBeInViewport();
});

test('over 1,000 plain tiles get a hint in development', async ({ reader, printed }) => {
  await reader.open('album/Album', { count: 1001 });
  await expect.poll(() => printed.length).toBe(1);
  expect(printed.pop()).toContain('With the virtual prop');
});
