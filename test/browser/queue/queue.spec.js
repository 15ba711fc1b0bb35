import { expect, numbersOf, range, SAVE_DATA, slowUnless, test } from '../../support/browser/fixtures.js';
import { NO_OBSERVER, NO_SCROLL_MARGIN, POLYFILL } from '../../support/browser/old-browsers.js';

const loaded = (page, index) => expect(page.locator(`#i${index}`)).toHaveAttribute('data-status', 'loaded');

test('the screen loads first, then what is ahead, and the rest not at all @no-scroll-margin', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold();
  await reader.open('image/List');
  await expect.poll(() => numbersOf(site.names())).toEqual([0, 1]);
  await reader.settled();
  expect(site.names()).toHaveLength(2);
  release();
  await loaded(page, 3);
  await reader.settled();
  expect(Math.max(...numbersOf(site.names()))).toBeLessThan(8);
});

test('a download that was left behind is cancelled, and nothing shifts @no-scroll-margin', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold();
  await reader.open('image/List');
  await expect.poll(() => site.names().length).toBe(2);
  await reader.scrollTo(9050);
  await expect.poll(() => numbersOf(site.names((request) => request.aborted))).toEqual([0, 1]);
  await expect(page.locator('#i0')).toHaveAttribute('data-status', 'waiting');
  release();
  await reader.scrollTo(0);
  await loaded(page, 0);
  expect(await reader.shift()).toBe(0);
});

test('nothing starts for what flies past', async ({ page, site, reader }) => {
  site.hold();
  await reader.open('image/List', { count: 150 }, { production: true });
  await page.evaluate(async () => {
    for (let top = 0; top <= 30000; top += 500) await window.afterFrames(1).then(() => scrollTo(0, top));
  });
  await expect.poll(site.names).toContain('100.png');
  expect(numbersOf(site.names()).filter((index) => index > 10 && index < 95)).toEqual([]);
});

test('one hanging request starves nothing @slow', async ({ page, site, reader }) => {
  site.hold(/^1\./);
  await reader.open('image/List');
  await loaded(page, 3);
  await expect(page.locator('#i1')).toHaveAttribute('data-status', 'loading');
});

test('scrolling to and fro cancels a picture twice at most, and refetches none that loaded', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold(/^0\./);
  await reader.open('image/List');
  await loaded(page, 1);
  for (let round = 0; round < 5; round++) {
    await expect(page.locator('#i0')).toHaveAttribute('data-status', 'loading');
    await expect.poll(() => site.names((request) => request.open)).toContain('0.png');
    await reader.scrollTo(9000);
    await loaded(page, 30);
    await reader.scrollTo(0);
  }
  release();
  await loaded(page, 0);
  expect(site.names((request) => request.name === '0.png')).toHaveLength(3);
  expect(site.names((request) => /^(1|30)\./.test(request.name))).toHaveLength(2);
});

test('Save-Data turns look-ahead off', async ({ page, site, reader }) => {
  await reader.open('image/List', {}, { before: SAVE_DATA });
  await loaded(page, 1);
  await reader.settled();
  expect(numbersOf(site.names())).toEqual([0, 1]);
});

test('offset sets how far it looks ahead @no-scroll-margin', async ({ page, site, reader }) => {
  await reader.open('image/List', { offset: 2500 });
  await loaded(page, 10);
  await reader.settled();
  expect(numbersOf(site.names())).toEqual(range(0, 10));
});

for (const [browser, before] of Object.entries({
  'with scrollMargin': '',
  'without scrollMargin': NO_SCROLL_MARGIN,
  'with the polyfill': POLYFILL,
})) {
  for (const row of [false, true]) {
    test(`looks ahead in a ${row ? 'horizontal' : 'vertical'} scroller ${browser}${slowUnless(!before)}`, async ({
      page,
      site,
      reader,
    }) => {
      await reader.open('image/List', { scroller: true, row }, { before });
      await loaded(page, 2);
      await reader.settled();
      expect(site.names().length).toBeLessThan(9);
      expect(site.names()).toEqual([...new Set(site.names())]);
      await page.locator('#i40').scrollIntoViewIfNeeded();
      await loaded(page, 42);
      expect(site.names()).not.toContain('20.png');
    });
  }

  test(`a scroller far down the page loads nothing ${browser}${slowUnless(!before)}`, async ({
    page,
    site,
    reader,
  }) => {
    await reader.open('image/List', { scroller: true, above: 9000 }, { before });
    await reader.settled();
    expect(site.names()).toEqual([]);
    await reader.scrollTo(9000);
    await loaded(page, 0);
  });
}

for (const [browser, before] of Object.entries({ 'with scrollMargin': '', 'without scrollMargin': NO_SCROLL_MARGIN })) {
  test(`looks ahead in a same-origin iframe ${browser} @slow`, async ({ page, site, reader }) => {
    await reader.open('image/InFrame', {}, { before });
    await loaded(page.frameLocator('iframe'), 2);
    expect(site.names().length).toBeLessThan(9);
  });
}

test('with no IntersectionObserver everything shows', async ({ page, reader }) => {
  await reader.open('image/List', { count: 30, lazyFrom: 20 }, { before: NO_OBSERVER });
  await expect(page.locator('[data-status=loaded]')).toHaveCount(30);
});

test('what a filter, a reorder, a transform or a tab brings into view loads without a scroll @no-scroll-margin', async ({
  page,
  site,
  reader,
}) => {
  await reader.open('image/List', {}, { css: '#list{display:none}' });
  await reader.settled();
  expect(site.names()).toEqual([]);
  await page.addStyleTag({ content: '#list{display:block}' });
  await loaded(page, 0);
  await reader.update({ order: range(20, 59) });
  await loaded(page, 20);
  await reader.update({ order: range(20, 59).reverse() });
  await loaded(page, 59);
  await page.addStyleTag({ content: '#list{transform:translateY(-6000px)}' });
  await loaded(page, 39);
  expect(await page.evaluate('scrollY')).toBe(0);
});

test('loadAll resolves when every picture has loaded or failed, also inside LazyLoad', async ({
  page,
  site,
  reader,
}) => {
  site.fail(/^25\./);
  await reader.open('image/List', { count: 40, lazyFrom: 30 });
  const statuses = await page.evaluate(async () => {
    await window.lazylens.loadAll();
    return [...document.images].map((image) => image.dataset.status);
  });
  expect(statuses).toEqual(range(0, 39).map((index) => (index === 25 ? 'failed' : 'loaded')));
});

test.describe('printing', () => {
  const picturesIn = (pdf) => pdf.toString('latin1').match(/\/Subtype \/Image\s+\/Width 400\b/g)?.length ?? 0;

  test('after loadAll the PDF holds every picture @slow', async ({ page, reader }) => {
    await reader.open('image/List', { count: 40, lazyFrom: 30 });
    await page.evaluate(() => window.lazylens.loadAll());
    expect(picturesIn(await page.pdf())).toBe(40);
  });

  test("the browser's own print waits for every picture @slow", async ({ page, site, reader }) => {
    await reader.open('image/List', { count: 40, lazyFrom: 30 });
    await loaded(page, 3);
    const release = site.hold();
    const printing = page.pdf();
    await expect.poll(() => site.names((request) => request.open).length).toBeGreaterThan(4);
    release();
    expect(picturesIn(await printing)).toBe(40);
  });
});

test('a long page that jumps before its first paint gives up the screen that it had', async ({
  page,
  site,
  reader,
}) => {
  site.hold();
  await reader.open('image/List', { count: 300 }, { paused: true });
  await page.evaluate(() => {
    window.start();
    requestAnimationFrame(() => scrollTo(0, 60_000));
  });
  await expect(page.locator('#i200')).toHaveAttribute('data-status', 'loading');
  await expect(page.locator('#i0')).toHaveAttribute('data-status', 'waiting');
});
