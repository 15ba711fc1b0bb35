import { expect, range, slowUnless, test } from '../../support/browser/fixtures.js';

const RATIOS = [1.5, 0.66, 1.33, 1.78, 1, 0.75, 1.5];
const boxesOf = (page, selector = 'img') =>
  page.locator(selector).evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()));
const overlap = (a, b) => a.left < b.right + 7 && b.left < a.right + 7 && a.top < b.bottom + 7 && b.top < a.bottom + 7;
const overlapping = (boxes) => boxes.filter((box, index) => boxes.slice(0, index).some((other) => overlap(box, other)));

for (const layout of ['rows', 'masonry', 'grid']) {
  test.describe(layout, () => {
    test('is right in the server HTML at every width, and hydration moves nothing @react18', async ({
      page,
      reader,
    }) => {
      await reader.open('gallery/Gallery', { layout }, { ssr: true, paused: true });
      await expect(page.locator('#root #gallery')).toBeVisible();
      for (const width of [320, 390, 735, 736, 737, 1280, 2560, 1000]) {
        await page.setViewportSize({ width, height: 600 });
        const boxes = await boxesOf(page);
        expect(overlapping(boxes)).toEqual([]);
        expect(Math.min(...boxes.map((box) => box.left))).toBeCloseTo(0, 0);
        expect(Math.max(...boxes.map((box) => box.right))).toBeCloseTo(width, 0);
        boxes.forEach((box, index) => {
          expect(box.width / box.height).toBeCloseTo(layout === 'grid' ? 1 : RATIOS[index % 7], 1);
          // Reading order: no photo starts clearly above the one before it.
          expect(box.top).toBeGreaterThan((boxes[index - 1]?.top ?? 0) - 30);
          const sameRow = boxes.find((other) => Math.abs(other.top - box.top) < 1);
          if (layout === 'rows') expect(box.height).toBeCloseTo(sameRow.height, 0);
          const above = boxes.slice(0, index).findLast((other) => Math.abs(other.left - box.left) < 1);
          if (layout === 'masonry' && above) expect(box.top - above.bottom).toBeCloseTo(8, 0);
        });
        expect((await page.locator('#gallery').boundingBox()).height).toBeCloseTo(
          Math.max(...boxes.map((box) => box.bottom)),
          0,
        );
      }
      const [before, shift] = [await boxesOf(page), await reader.shift()];
      await reader.start();
      await expect(page.locator('img').first()).toHaveAttribute('data-status', 'loaded');
      expect(await boxesOf(page)).toEqual(before);
      expect(await reader.shift()).toBe(shift);
    });

    test('does not blow up one photo, and keeps a panorama on a phone @slow', async ({ page, reader }) => {
      await reader.open('gallery/Gallery', { layout, count: 1 });
      expect((await boxesOf(page))[0].width).toBeLessThan(400);
      await page.setViewportSize({ width: 360, height: 600 });
      await reader.update({ count: 4, ratios: [0.6, 12] });
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    });

    test(`appending moves nothing outside the last row${slowUnless(layout === 'masonry')}`, async ({
      page,
      reader,
    }) => {
      await reader.open('gallery/Gallery', { layout, count: 23 });
      const before = await boxesOf(page);
      const finished = layout === 'rows' ? before.filter((box) => box.top < before.at(-1).top) : before;
      await reader.update({ count: 46 });
      expect((await boxesOf(page)).slice(0, finished.length)).toEqual(finished);
    });

    test('mirrors right to left, and makes room for captions @slow', async ({ page, reader }) => {
      await reader.open('gallery/Gallery', { layout, captions: true, captionHeight: 30 });
      const forward = await boxesOf(page);
      expect(overlapping(await boxesOf(page, '#gallery > :has(img)'))).toEqual([]);
      await reader.update({ dir: 'rtl' });
      (await boxesOf(page)).forEach((box, index) => expect(1000 - box.right).toBeCloseTo(forward[index].left, 0));
    });

    for (const ssr of [false, true]) {
      test(`${ssr ? 'served' : 'client'}: each photo fetches the one candidate that suits its tile${slowUnless(layout === 'rows')} @react18`, async ({
        page,
        site,
        reader,
      }) => {
        await reader.open('gallery/Gallery', { layout, count: 6, ratios: [1.2], priority: 2 }, { ssr });
        await expect(page.locator('[data-status=loaded]')).toHaveCount(6);
        expect(site.names().sort()).toEqual(range(0, 5).map((index) => `${index}-400.png`));
        await expect(page.locator('img[fetchpriority=high]').first()).toHaveAttribute('alt', 'Photo 0');
      });

      test(`${ssr ? 'served' : 'client'}: Back returns to the same photo @slow`, async ({ page, reader }) => {
        await reader.open('gallery/Gallery', { layout, count: 600 }, { ssr, production: true });
        await page.getByAltText('Photo 400').scrollIntoViewIfNeeded();
        await expect(page.getByAltText('Photo 400')).toHaveAttribute('data-status', 'loaded');
        const before = await page.getByAltText('Photo 400').boundingBox();
        await page.getByText('Away').click();
        await expect(page).toHaveTitle('Framed');
        await page.goBack();
        await expect.poll(() => page.getByAltText('Photo 400').boundingBox()).toEqual(before);
        await expect(page.getByAltText('Photo 400')).toHaveAttribute('data-status', 'loaded');
      });
    }

    test(`with onSelect, tiles are buttons in the order of the list${slowUnless(layout === 'rows')}`, async ({
      page,
      reader,
    }) => {
      await reader.open('gallery/Gallery', { layout, select: true });
      for (const index of range(0, 7)) {
        await page.keyboard.press('Tab');
        await page.keyboard.press(index % 2 ? 'Enter' : 'Space');
      }
      await page.getByRole('button', { name: 'Photo 9' }).click();
      expect(await reader.events()).toEqual([...range(0, 7), 9].map((index) => `Photo ${index} at ${index}`));
    });
  });
}

for (const layout of ['rows', 'masonry', 'grid']) {
  test(`${layout}: items give figures and links, and a long caption lies under no tile${slowUnless(layout === 'masonry')}`, async ({
    page,
    reader,
  }) => {
    const item = {
      caption: 'A long caption '.repeat(20),
      href: '/media/a.html',
      price: 5,
      tags: ['a'],
      onSale: true,
      title: 'Hi',
      'data-id': 1,
    };
    await reader.open('gallery/Gallery', { layout, count: 12, item }, { ssr: true });
    await expect(page.locator('figure > a[href="/media/a.html"] > img[title=Hi][data-id="1"]')).toHaveCount(12);
    expect(
      await page
        .locator('img')
        .first()
        .evaluate((image) => image.getAttributeNames().join()),
    ).not.toMatch(/price|tags|sale|caption|href/i);
    expect(overlapping(await boxesOf(page, 'figure'))).toEqual([]);
    const spills = (caption) =>
      caption.scrollHeight > caption.clientHeight && getComputedStyle(caption).overflow === 'visible';
    expect(await page.locator('figcaption').first().evaluate(spills)).toBe(false);
  });
}

test('onSelect wins over href, renderItem over both fields, and a script is no link', async ({ page, reader }) => {
  const counts = () =>
    Promise.all(['figcaption', 'a', 'button'].map((name) => page.locator(`#gallery ${name}`).count()));
  await reader.open('gallery/Gallery', { count: 2, item: { caption: 'Hi', href: '/a' }, select: true });
  expect(await counts()).toEqual([2, 0, 2]);
  await reader.update({ select: false, captions: true });
  expect(await counts()).toEqual([0, 0, 0]);
  await reader.update({ captions: false, item: { caption: { en: 'Data' }, href: ' java\tscript:alert(1)' } });
  expect(await counts()).toEqual([0, 0, 0]);
});
