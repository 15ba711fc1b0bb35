import { expect, test } from '../../support/browser/fixtures.js';

const cards = (page) => page.locator('article');

test('children in view show before the first paint, after one layout @no-scroll-margin', async ({ page, reader }) => {
  await reader.open('lazy-load/Cards', { count: 150 }, { paused: true });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const layouts = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'LayoutCount').value;
  await reader.settled();
  const before = await layouts();
  await reader.start();
  await reader.settled();
  expect(await page.evaluate('atFirstPaint')).toBe(3);
  // One to measure the placeholders, and one to paint the children.
  expect((await layouts()) - before).toBe(2);
});

test('unmountIfInvisible keeps the height and margins that it measured', async ({ page, reader }) => {
  await reader.open('lazy-load/Cards', { unmountIfInvisible: true }, { css: '*{overflow-anchor:none}' });
  await reader.scrollTo(300);
  const top = () => page.locator('#a2').evaluate((card) => card.getBoundingClientRect().top + scrollY);
  const before = await top();
  await reader.scrollTo(800);
  await expect(page.locator('#a0, #a1')).toHaveCount(0);
  expect(await top()).toBe(before);
  await reader.scrollTo(0);
  await expect(page.locator('#a0')).toBeVisible();
  await expect(page.locator('.lazyload-wrapper').first()).toHaveCSS('overflow', 'visible');
});

test('unmountIfInvisible spares what holds the focus, until it leaves', async ({ page, reader }) => {
  await reader.open('lazy-load/Cards', { unmountIfInvisible: true });
  await page.getByText('Card 0').focus();
  await reader.scrollTo(5000);
  await expect(page.locator('#a1')).toHaveCount(0);
  await expect(page.getByText('Card 0')).toBeFocused();
  await page.getByText('Card 0').blur();
  await expect(page.locator('#a0')).toHaveCount(0);
});

test('ssr puts the children in the HTML and keeps the very same nodes', async ({ page, reader }) => {
  await reader.open('lazy-load/Served', { ssr: true }, { ssr: true, paused: true });
  await expect(page.locator('#root article:visible')).toHaveCount(40);
  await page.evaluate('window.nodes = [...document.querySelectorAll("article")]');
  await reader.start();
  await expect.poll(reader.events).toEqual([0, 1]);
  expect(await page.evaluate('nodes.every((node) => node.isConnected)')).toBe(true);
  expect(await reader.shift()).toBe(0);
});

test('without ssr the HTML holds placeholders', async ({ page, reader }) => {
  await reader.open('lazy-load/Served', {}, { ssr: true, paused: true });
  await expect(page.locator('.lazyload-placeholder')).toHaveCount(40);
  await reader.start();
  await expect(cards(page)).toHaveCount(3);
});

test('preventLoading holds the placeholder while true', async ({ page, reader }) => {
  await reader.open('lazy-load/Cards', { preventLoading: true });
  await page.evaluate('lazylens.forceVisible(); lazylens.loadAll()');
  await reader.settled();
  await expect(cards(page)).toHaveCount(0);
  await reader.update({ preventLoading: false });
  await expect(cards(page)).toHaveCount(3);
});

test('each instance has its own debounce, and false means none', async ({ page, reader }) => {
  await reader.open(
    'lazy-load/Cards',
    { debounce: false, first: { debounce: 1e6 } },
    { css: '#root{padding-top:2000px}' },
  );
  await reader.scrollTo(2000);
  await expect(page.locator('#a1')).toBeVisible();
  await expect(page.locator('#a0')).toHaveCount(0);
});

test('an unmatched scrollContainer is no fault @no-scroll-margin', async ({ page, reader }) => {
  await reader.open('lazy-load/Cards', { scrollContainer: '#nowhere', offset: -10 });
  await expect(cards(page)).toHaveCount(3);
});

test('content that is shown without a scroll event loads, and hidden content does not @no-scroll-margin', async ({
  page,
  reader,
}) => {
  await reader.open('lazy-load/Cards', {}, { css: '#root{display:none}' });
  await reader.settled();
  await expect(cards(page)).toHaveCount(0);
  await page.addStyleTag({ content: '#root{display:block}' });
  await expect(cards(page)).toHaveCount(3);
});

test('as, aspectRatio, threshold, the ref and other attributes', async ({ page, reader }) => {
  await reader.open('lazy-load/Wrapper', { as: 'li', aspectRatio: '2 / 1', threshold: 0.5, id: 'it' });
  expect(await page.locator('li#it').boundingBox()).toMatchObject({ height: 200 });
  expect(await page.evaluate('forwarded.id')).toBe('it');
  await reader.scrollTo(1480);
  await expect(page.getByText('Content')).toHaveCount(0);
  await reader.scrollTo(1510);
  await expect(page.getByText('Content')).toHaveCount(1);
});

test('the children are there when the beforeprint listeners return', async ({ page, reader }) => {
  await reader.open('lazy-load/Cards');
  expect(
    await page.evaluate(`dispatchEvent(new Event('beforeprint')), document.querySelectorAll('article').length`),
  ).toBe(40);
});
