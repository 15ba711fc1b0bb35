import {
  expectArrived,
  focusedName,
  scrollAlbumTo,
  scrollTopOf,
  visibleTiles,
} from '../../../support/browser/album.js';
import { expect, range } from '../../../support/browser/fixtures.js';
import { filesFetched, manifestOf, test } from '../../../support/browser/paged-album.js';

/** From January 2020 to March 2028. */
const MANIFEST = manifestOf(range(0, 5999), 12);
const scrubber = true;
const days = { scrubber, count: 900, items: { sectionLength: 30 } };
const slider = (page) => page.getByRole('slider');
const part = (page, name) => page.locator(`[data-scrubber=${name}]`);
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const expectSection = (page, text) => expect(slider(page)).toHaveAttribute('aria-valuetext', text);

/** Plain geometry: the last heading that is not below the top of the screen. */
const sectionAtTop = (page) =>
  page.locator('#gallery h2').evaluateAll((all) => {
    const top = document.getElementById('scroller')?.getBoundingClientRect().top ?? 0;
    return all.findLast((heading) => heading.getBoundingClientRect().top <= top + 1)?.textContent;
  });

for (const inScroller of [false, true]) {
  test(`each year's mark leads to that year${inScroller ? ', in a scroller' : ''}`, async ({
    page,
    reader,
    publish,
  }) => {
    const css = '#scroller{width:800px;transform:translateX(40px)}';
    await reader.open('album/Album', { pages: await publish(MANIFEST), scrubber, inScroller }, { css });
    await expect(part(page, 'mark')).toHaveText(range(2020, 2028).map(String));
    await scrollAlbumTo(page, 0.5);
    await expectSection(page, await sectionAtTop(page));
    const { x, y, width, height } = await slider(page).boundingBox();
    expect([x + width, y, y + height]).toEqual(inScroller ? [840, 78, 522] : [1000, 28, 572]);
    const tiles = await page
      .locator('[data-tile]')
      .evaluateAll((all) => all.map((tile) => tile.getBoundingClientRect().right));
    expect(Math.max(...tiles)).toBeLessThanOrEqual(x + 1);

    for (const year of ['2026', '2021']) {
      const [left, top] = middleOf(await part(page, 'mark').getByText(year).boundingBox());
      const before = await scrollTopOf(page);
      await page.mouse.move(left, top + 1);
      await expect(part(page, 'label')).toHaveText(`January ${year}`);
      await expect(part(page, 'label')).toHaveCSS('opacity', '1');
      expect(await scrollTopOf(page)).toBe(before);
      await page.mouse.click(left, top + 1);
      await expect(page.getByRole('heading', { name: `January ${year}` })).toBeInViewport();
      await expectSection(page, `January ${year}`);
    }
    const before = await scrollTopOf(page);
    await page.mouse.wheel(0, 300);
    await expect.poll(() => scrollTopOf(page)).toBe(before + 300);
  });
}

for (const kind of ['pages', 'virtual', 'plain', 'served']) {
  test(`a drag fetches nothing that it only passes: ${kind}`, async ({ page, reader, site, publish }) => {
    const props =
      kind === 'pages' ? { pages: await publish(MANIFEST), scrubber } : { ...days, virtual: kind === 'virtual' };
    await page.clock.install();
    await reader.open('album/Album', props, { ssr: kind === 'served' });
    await expect(page.getByAltText('Photo 0', { exact: true })).toHaveAttribute('data-status', 'loaded');
    const { x, y, height } = await slider(page).boundingBox();
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.mouse.move(x + 30, y);
    await page.mouse.down();
    // Slow enough for a page to be asked for at each stop, if nothing held it back.
    for (const step of range(1, 20)) {
      await page.mouse.move(x + 30, y + (height * step) / 25);
      await reader.rendered();
      await page.clock.runFor(170);
      expect(await part(page, 'label').textContent()).toBe(await sectionAtTop(page));
    }
    await page.mouse.up();
    await page.clock.resume();
    await expectArrived(page);
    const [photo] = await page.evaluate(visibleTiles);
    await expect(page.getByAltText(`Photo ${photo}`)).toHaveAttribute('data-status', 'loaded');
    const pictures = site.names(({ name }) => name.endsWith('.png')).map((name) => parseInt(name));
    expect(photo).toBeGreaterThan(700);
    expect(pictures.filter((number) => number > 60 && Math.abs(number - photo) > 60)).toEqual([]);
    expect(filesFetched(site).length).toBeLessThanOrEqual(2);
  });
}

for (const virtual of [false, true]) {
  test(`the keys step through every section, and Tab goes on to its photos; virtual: ${virtual}`, async ({
    page,
    reader,
  }) => {
    // The last sections are too short to reach the top of the screen.
    const items = { sectionLength: 2 };
    await reader.open(
      'album/Album',
      { scrubber, virtual, count: 80, items, lightbox: true },
      { css: 'html{scroll-padding-top:50px}' },
    );
    await slider(page).focus();
    await expect(slider(page)).toHaveAccessibleName('Jump to a section');
    for (const [key, day] of [
      ['ArrowDown', 1],
      ['ArrowRight', 2],
      ['PageDown', 6],
      ['ArrowUp', 5],
      ['End', 39],
      ['ArrowDown', 39],
      ['ArrowLeft', 38],
      ['ArrowUp', 37],
      ['Home', 0],
      ['PageDown', 4],
    ]) {
      await page.keyboard.press(key);
      await reader.rendered();
      await expectSection(page, `Day ${day}`);
      await expect(slider(page)).toHaveAttribute('aria-valuenow', String(day + 1));
      await expect(page.getByRole('heading', { name: `Day ${day}`, exact: true })).toBeInViewport();
    }
    expect((await page.getByRole('heading', { name: 'Day 4' }).boundingBox()).y).toBeCloseTo(50, -0.5);
    await page.keyboard.press('Tab');
    expect(await focusedName(page)).toBe('Photo 8');
  });
}

test('on a phone it covers no tile at rest, and a thumb drags it', async ({ page, reader, publish }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.clock.install();
  await reader.open('album/Album', { pages: await publish(MANIFEST), scrubber });
  await expect(slider(page)).toBeAttached();
  await scrollAlbumTo(page, 0.25);
  // The thumb goes soon after a scroll, and a busy machine would miss it.
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => scrollBy(0, 1));
  const thumb = part(page, 'thumb');
  await expect(thumb).toHaveCSS('opacity', '1');
  const [x, y] = middleOf(await thumb.boundingBox());
  const session = await page.context().newCDPSession(page);
  const touch = (type, top) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: top ? [{ x, y: top }] : [] });
  const before = await scrollTopOf(page);
  await touch('touchStart', y + 15);
  await expect(part(page, 'mark').first()).not.toHaveCSS('opacity', '0');
  await page.clock.resume();
  expect(await scrollTopOf(page)).toBe(before);
  for (const step of range(1, 10)) await touch('touchMove', y + 15 + step * 37.2);
  await expect.poll(async () => (await scrollTopOf(page)) / before).toBeCloseTo(3, 1);
  await touch('touchEnd');
  await session.detach();
  await expectSection(page, await sectionAtTop(page));

  await expectArrived(page);
  await expect(thumb).toHaveCSS('opacity', '0');
  for (const name of ['label', 'mark']) await expect(part(page, name).last()).toHaveCSS('opacity', '0');
  await expect(page.locator('#gallery')).toHaveJSProperty('clientWidth', 390);
  const isHit = (rows) => rows.some((row) => document.elementFromPoint(380, row * 10).closest('[data-scrubber]'));
  expect(await page.evaluate(isHit, range(0, 79))).toBe(false);
});

test('it follows the direction, the colours, the labels and the rules of the page', async ({ page, reader }) => {
  const css = 'body{background:#000;color:#fff} #gallery{--scrubber-accent:red} [data-scrubber=mark]{font-size:9px}';
  const images = range(0, 299).map((number) => ({
    src: `/media/${number}.png`,
    aspectRatio: 1,
    alt: '',
    section: ['<b>أ</b>', 'ب', undefined][Math.floor(number / 100)],
  }));
  const labels = { scrubber: 'الأقسام', untitled: 'أخرى' };
  await reader.open('album/Album', { images, scrubber, labels, dir: 'rtl' }, { css, csp: "style-src 'self'" });
  await expect(part(page, 'mark')).toHaveText(['<b>أ</b>', 'ب']);
  await expect(part(page, 'mark').first()).toHaveCSS('font-size', '9px');
  expect((await slider(page).boundingBox()).x).toBe(0);
  await page.getByRole('slider', { name: 'الأقسام' }).press('ArrowLeft');
  await expectSection(page, 'ب');
  await page.keyboard.press('End');
  await expectSection(page, 'أخرى');
  await expect(part(page, 'label')).toHaveCSS('opacity', '1');
  const label = await part(page, 'label').boundingBox();
  expect(await reader.colorAt(Math.round(label.x + 6), Math.round(middleOf(label)[1]))).toBe('black');
  expect(await reader.colorAt(...middleOf(await part(page, 'thumb').boundingBox()).map(Math.round))).toBe('red');
});

test('it stays beside its gallery, and says when there are no sections', async ({ page, reader, printed }) => {
  await reader.open('album/Album', days, { css: 'header{min-height:900px}' });
  await expect(slider(page)).toBeAttached();
  await expect(slider(page)).not.toBeInViewport();
  await page.getByLabel('Before').press('Tab');
  await expect(slider(page)).toBeInViewport({ ratio: 1 });
  await reader.scrollTo(600);
  await expect.poll(async () => (await slider(page).boundingBox()).y).toBeGreaterThanOrEqual(300);
  await expect(slider(page)).toBeInViewport({ ratio: 1 });

  await reader.update({ count: 0 });
  await expect(slider(page)).toHaveCount(0);
  expect(printed).toEqual([]);
  await reader.update({ count: 50, items: {} });
  await expect.poll(() => printed.length).toBe(1);
  expect(printed.pop()).toContain('scrubber needs sections');
});
