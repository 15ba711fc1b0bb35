import { expect, numbersOf, RED_HASH, test } from '../../support/browser/fixtures.js';
import { COUNT_RESOURCES } from '../../support/browser/resources.js';

const show = (page, html) => page.locator('#root').evaluate((root, html) => (root.innerHTML = html), html);
const watch = (page, options) =>
  page.evaluate((options) => {
    window.stop = window.lazylens.observe(
      document.querySelector('#it'),
      (inView) => window.events.push(inView),
      options,
    );
    return window.afterReactions();
  }, options);

test('observers are shared by options, and released when idle', async ({ page, reader }) => {
  await reader.open('image/List', { count: 150 }, { before: COUNT_RESOURCES });
  await expect(page.locator('#i3')).toHaveAttribute('data-status', 'loaded');
  expect(await page.evaluate('resources().IntersectionObserver')).toBe(2);
  expect(await page.evaluate('resources().scroll')).toBeUndefined();
  await page.evaluate('unmount()');
  await expect.poll(() => page.evaluate('resources()')).toEqual({});
});

test('observe reports the first state and each change until it is undone', async ({ page, reader }) => {
  await reader.open('image/Empty', {}, { paused: true });
  await show(page, '<div id="it" style="margin:1000px 0;height:100px"></div>');
  await watch(page, { offset: 100 });
  await reader.scrollTo(299);
  expect(await reader.events()).toEqual([false]);
  await reader.scrollTo(300);
  await reader.scrollTo(1201);
  await page.evaluate('stop()');
  await reader.scrollTo(1000);
  expect(await reader.events()).toEqual([false, true, false]);
});

test('a second listener on one element gets its first report', async ({ page, reader }) => {
  await reader.open('image/Empty', {}, { paused: true });
  await show(page, '<div id="it">Here</div>');
  await watch(page, {});
  await watch(page, {});
  expect(await reader.events()).toEqual([true, true]);
});

for (const threshold of [0.5, 1]) {
  test(`an element taller than the screen meets threshold ${threshold} once it fills the screen @slow`, async ({
    page,
    reader,
  }) => {
    await reader.open('image/Empty', {}, { paused: true });
    await show(page, '<div id="it" style="margin:1000px 0;height:9000px"></div>');
    await watch(page, { threshold });
    await reader.scrollTo(900);
    expect(await reader.events()).toEqual([false]);
    await reader.scrollTo(1000);
    await reader.scrollTo(5000);
    expect(await reader.events()).toEqual([false, true]);
  });
}

test('lazyImages loads plain markup, also what is added or changed later', async ({ page, site, reader }) => {
  const release = site.hold(/^1\./);
  await reader.open('image/Empty', {}, { paused: true, css: 'img{display:block;height:auto;margin-bottom:9000px}' });
  const markup = (index) =>
    `<img data-src="/media/${index}.png" data-blurhash="${RED_HASH}" width="400" height="300" alt="">`;
  await show(page, markup(1) + markup(2));
  await page.evaluate(() => void (window.stop = window.lazylens.lazyImages(document.body)));
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  expect(await page.locator('img').first().boundingBox()).toMatchObject({ height: 300 });
  release();
  await expect.poll(() => reader.colorAt(200, 150)).toBe('blue');
  const picture =
    '<picture><source data-srcset="/media/3.png"><img data-src="/media/9.png" width="400" height="300" alt=""></picture>';
  await page.evaluate((html) => document.body.insertAdjacentHTML('afterbegin', html), picture);
  await expect.poll(() => numbersOf(site.names())).toEqual([1, 3]);
  await page.locator('source').evaluate(({ dataset }) => (dataset.srcset = '/media/4.png'));
  await expect(page.locator('picture img')).toHaveJSProperty('currentSrc', `${site.origin}/media/4.png`);
  await page.evaluate('stop()');
  await reader.scrollTo(18600);
  await reader.settled();
  expect(numbersOf(site.names())).toEqual([1, 3, 4]);
});
