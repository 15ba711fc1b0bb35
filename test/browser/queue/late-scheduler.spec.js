// The scheduler comes in a file of its own, which only a long page asks for.
import { expect, numbersOf, RED_THUMBNAIL, SAVE_DATA, test } from '../../support/browser/fixtures.js';
import { COUNT_RESOURCES } from '../../support/browser/resources.js';

const SCHEDULER = /^images-/;
const inChunks = true;
const loaded = (page, index) => expect(page.locator(`#i${index}`)).toHaveAttribute('data-status', 'loaded');
const imagesOf = (site) => numbersOf(site.names(({ name }) => /^\d+\.png/.test(name)));

for (const ssr of [false, true]) {
  test(`twenty images are plain lazy ones, and fetch no more code; served: ${ssr} @react18`, async ({
    page,
    site,
    reader,
  }) => {
    await reader.open('image/List', { count: 20 }, { inChunks, ssr });
    await loaded(page, 1);
    await reader.settled();
    const far = await page
      .locator('#i19')
      .evaluate((image) => [
        image.loading,
        image.srcset,
        Object.getOwnPropertyNames(image).filter((name) => !name.startsWith('__react')),
      ]);
    expect(far).toEqual(['lazy', '', []]);
    await reader.scrollTo(5400);
    await loaded(page, 19);
    expect(site.names().filter((name) => SCHEDULER.test(name))).toEqual([]);
  });
}

for (const [cause, props, before] of [
  ['twenty-one images', { count: 21 }],
  ['an offset', { count: 12, offset: 100 }],
  ['Save-Data', { count: 12 }, SAVE_DATA],
]) {
  test(`with ${cause}, only the viewport loads until the scheduler has come`, async ({ page, site, reader }) => {
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    site.hold(SCHEDULER);
    await reader.open('image/List', props, { inChunks, before });
    await loaded(page, 1);
    await expect.poll(site.names).toContainEqual(expect.stringMatching(SCHEDULER));
    await reader.rendered();
    await expect(page.locator('#i2')).toHaveJSProperty('complete', false);
    await page.evaluate('scrollTo(0, 3000)');
    for (const index of [10, 11]) await loaded(page, index);
    expect(imagesOf(site)).toEqual([0, 1, 10, 11]);
  });
}

test('an image that its scroller cuts off is not in the viewport, and is requested once', async ({
  page,
  site,
  reader,
}) => {
  site.hold(/\.png/);
  const sendScheduler = site.hold(SCHEDULER);
  await reader.open('image/List', { scroller: true, row: true }, { inChunks });
  await expect.poll(() => imagesOf(site)).toEqual(expect.arrayContaining([0, 1]));
  await reader.settled();
  sendScheduler();
  await expect.poll(() => page.locator('#i59').getAttribute('srcset')).toMatch(/^data:/);
  await reader.settled();
  expect(imagesOf(site)).toEqual([0, 1]);
  expect(site.names(({ aborted }) => aborted)).toEqual([]);
});

test('the previews of the viewport are requested before its images', async ({ page, site, reader }) => {
  site.hold(/\.png/);
  const asked = [];
  page.on('request', (request) => asked.push(/[^/]*(?=\.png)/.exec(request.url())?.[0]));
  await reader.open('image/List', { previews: true }, { inChunks });
  await expect.poll(() => asked.filter(Boolean)).toEqual(['0-preview', '1-preview', '0', '1']);
});

for (const trouble of ['fail', 'hold']) {
  test(`if its request is made to ${trouble}, the browser loads the images @slow`, async ({ page, site, reader }) => {
    const mend = site[trouble](SCHEDULER);
    site.hold(/^41\./);
    await reader.open('image/List', { thumbnail: RED_THUMBNAIL }, { inChunks });
    await loaded(page, 3);
    await reader.scrollTo(12_000);
    await loaded(page, 40);
    await expect.poll(() => reader.colorAt(200, 450)).toBe('red');
    expect(imagesOf(site)).not.toContain(20);
    if (trouble === 'fail') return;

    mend();
    await expect.poll(() => page.locator('#i20').evaluate(({ srcset }) => srcset)).toMatch(/^data:/);
  });
}

test('a long page is taken over in several tasks, nearest first @slow', async ({ page, reader }) => {
  await reader.open('image/List', { count: 1000 }, { ssr: true, paused: true, production: true });
  await page.evaluate(() => {
    scrollTo(0, 150_000);
    window.slices = [];
    new MutationObserver((records) => {
      const held = records.filter(({ target }) => target.srcset.startsWith('data:'));
      if (held.length > 0) window.slices.push(held.map(({ target }) => Math.abs(target.id.slice(1) - 500)));
    }).observe(document, { subtree: true, attributeFilter: ['srcset'] });
    window.start();
  });
  await expect(page.locator('#i999')).toHaveAttribute('data-status', 'waiting');
  const slices = await page.evaluate('slices');
  expect(Math.max(...slices.map(({ length }) => length))).toBeLessThan(250);
  expect(Math.max(...slices[0])).toBeLessThan(Math.min(...slices.at(-1)));
});

test('of a thousand native images, only those near the viewport are observed @slow', async ({ page, site, reader }) => {
  const release = site.hold();
  const props = { count: 1000, native: true, thumbnail: RED_THUMBNAIL };
  await reader.open('image/List', props, { production: true, before: COUNT_RESOURCES });
  await expect(page.locator('#i999')).toHaveJSProperty('loading', 'lazy');
  await reader.settled();
  expect(await page.evaluate('resources().IntersectionObserver')).toBeLessThan(50);
  await reader.scrollTo(150_000);
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  release();
  await loaded(page, 500);
});

test('it looks ahead inside overflow: clip @slow', async ({ page, site, reader }) => {
  const css = '#root{overflow:clip;width:450px}';
  await reader.open('image/List', { row: true }, { css });
  await loaded(page, 3);
  await reader.settled();
  expect(Math.max(...imagesOf(site))).toBeLessThan(9);
});
