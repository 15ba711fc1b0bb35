import { expect, slowUnless, test } from '../../support/browser/fixtures.js';

const pagesAsked = (site) => site.names().map((name) => parseInt(name));

for (const scene of ['infinite/Plain', 'infinite/Query']) {
  test.describe(scene, () => {
    test('fills the screen, goes on with scrolling, and ends @react18 @no-scroll-margin', async ({
      page,
      site,
      reader,
    }) => {
      await reader.open(scene, { sizes: [3], last: 4 });
      await expect(page.getByRole('listitem')).toHaveCount(12);
      await reader.settled();
      expect(pagesAsked(site)).toEqual([0, 1, 2, 3]);
      await reader.scrollTo(600);
      await expect(page.getByRole('status')).toHaveText('No more items');
      await expect(page.getByRole('button')).toHaveCount(0);
      expect(pagesAsked(site)).toEqual([0, 1, 2, 3, 4]);
    });

    test(`has one load in flight, and does not announce the end early${slowUnless(scene === 'infinite/Query')} @react18`, async ({
      page,
      site,
      reader,
    }) => {
      const releaseFirst = site.hold(/^0/);
      site.hold(/^1/);
      await reader.open(scene, { sizes: [1] });
      await expect.poll(() => pagesAsked(site)).toEqual([0]);
      await expect(page.getByRole('status')).not.toHaveText('No more items');
      releaseFirst();
      await expect.poll(() => pagesAsked(site)).toEqual([0, 1]);
      await expect(page.getByRole('status')).toHaveText('Loading…');
      await page.getByRole('button').click({ force: true });
      await reader.settled();
      expect(pagesAsked(site)).toEqual([0, 1]);
    });

    test('passes an empty page @slow', async ({ page, reader }) => {
      await reader.open(scene, { sizes: [1, 0, 20] });
      await expect(page.getByRole('listitem')).toHaveCount(21);
    });

    test('stops after three empty pages, and the button goes on @slow', async ({ page, site, reader }) => {
      await reader.open(scene, { sizes: [1, 0, 0, 0, 20] });
      await expect.poll(() => pagesAsked(site)).toEqual([0, 1, 2, 3]);
      await reader.settled();
      expect(pagesAsked(site)).toHaveLength(4);
      await page.getByRole('button', { name: 'Load more' }).click();
      await expect(page.getByRole('listitem')).toHaveCount(21);
    });

    for (const failing of [0, 1]) {
      test(`a failure of page ${failing} shows a retry and does not loop${slowUnless(failing === 1)}`, async ({
        page,
        site,
        reader,
      }) => {
        site.fail(new RegExp(`^${failing}`), 1);
        await reader.open(scene, { sizes: [1, 20], labels: { error: 'Kaputt', retry: 'Nochmal' } });
        await expect(page.getByRole('status')).toHaveText('Kaputt');
        await reader.settled();
        expect(pagesAsked(site)).toHaveLength(failing + 1);
        await page.getByRole('button', { name: 'Nochmal' }).click();
        await expect(page.getByRole('listitem')).toHaveCount(21);
      });
    }
  });
}

test('isManual waits for the button, which keeps the focus', async ({ page, site, reader }) => {
  await reader.open('infinite/Plain', { sizes: [1], isManual: true });
  await reader.settled();
  expect(site.names()).toEqual([]);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toHaveText('More items loaded');
  await expect(page.getByRole('button')).toBeFocused();
  await expect(page.getByRole('listitem')).toHaveCount(1);
});

test('the last press of the button leaves the focus at the end of the list', async ({ page, reader }) => {
  await reader.open('infinite/Plain', { sizes: [1], last: 0, isManual: true });
  await page.getByRole('button').press('Enter');
  await expect(page.getByRole('button')).toHaveCount(0);
  await expect(page.locator(':focus')).toHaveText('No more items');
  await page.locator(':focus').blur();
  await expect(page.locator('[tabindex]')).toHaveCount(0);
});

test('autoPages lets the reader reach the footer', async ({ page, site, reader }) => {
  await reader.open('infinite/Plain', { sizes: [2], autoPages: 2 });
  await expect(page.getByRole('listitem')).toHaveCount(4);
  await reader.settled();
  expect(pagesAsked(site)).toEqual([0, 1]);
  await expect(page.getByText('Footer')).toBeInViewport();
});

test('looks ahead inside a scrolling container @no-scroll-margin', async ({ page, site, reader }) => {
  await reader.open('infinite/Plain', { sizes: [10], scroller: true });
  await expect(page.getByRole('listitem')).toHaveCount(10);
  await page.evaluate('box.scrollTo(0, 350)');
  await expect(page.getByRole('listitem')).toHaveCount(20);
  await reader.settled();
  expect(pagesAsked(site)).toEqual([0, 1]);
});

for (const scroller of [true, false]) {
  for (const [top, css] of [
    [0, ''],
    [250, ''],
    [250, '*{overflow-anchor:none}'],
  ]) {
    test(`upwards in ${scroller ? 'a container' : 'the page'} from ${top} ${css}, the visible item stays${slowUnless(top === 0)} @react18 @no-scroll-margin`, async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold();
      await reader.open('infinite/Plain', { sizes: [10], direction: 'up', initial: 20, scroller }, { css });
      await page.evaluate(`${scroller ? 'box' : 'window'}.scrollTo(0, ${top})`);
      await expect(page.getByRole('status')).toHaveText('Loading…');
      const before = await page.locator('#itemx3').boundingBox();
      release();
      await expect(page.getByRole('listitem')).toHaveCount(30);
      await reader.settled();
      expect(Math.abs((await page.locator('#itemx3').boundingBox()).y - before.y)).toBeLessThanOrEqual(1);
      expect(pagesAsked(site)).toEqual([0]);
    });
  }
}

test("a new query that keeps the last one's items announces no end @slow @react18", async ({ page, site, reader }) => {
  await reader.open('infinite/Query', { sizes: [20], topic: 'cats' });
  await expect(page.getByRole('listitem')).toHaveCount(20);
  site.hold();
  await reader.update({ topic: 'dogs' });
  await expect.poll(() => pagesAsked(site)).toEqual([0, 0]);
  await expect(page.getByRole('listitem')).toHaveCount(20);
  await expect(page.getByRole('status')).toHaveText('');
});

test("id, role and aria-* reach the controls, and a query's fields do not @slow", async ({ page, reader }) => {
  await reader.open('infinite/Query', { sizes: [20], id: 'more', role: 'navigation', 'aria-label': 'Pages' });
  const names = await page.getByRole('navigation', { name: 'Pages' }).evaluate((each) => each.getAttributeNames());
  expect(names.sort()).toEqual(['aria-label', 'data-status', 'id', 'role', 'style']);
});
