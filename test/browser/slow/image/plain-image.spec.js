// Where a LazyImage must do what a plain image does. Its box is compared in test/engines/layouts.spec.js.
import { expect, expectPrinted, RED_THUMBNAIL, test } from '../../../support/browser/fixtures.js';

const SRC_SET = [320, 640, 960, 1280]
  .map((width) => `/media/${width}.png?w=${width}&h=${Math.round(width / 1.5)} ${width}w`)
  .join();
const PHOTO = { srcSet: SRC_SET, width: 1280, height: 853 };
const image = (page) => page.locator('img').last();
const status = (page, value) => expect(image(page)).toHaveAttribute('data-status', value);
const shownFile = (page) =>
  expect.poll(() => image(page).evaluate(({ currentSrc }) => URL.parse(currentSrc)?.pathname));

for (const ssr of [false, true]) {
  test.describe(ssr ? 'served' : 'client', () => {
    test('a srcSet of widths with no dimensions is as large as the plain one', async ({
      page,
      site,
      reader,
      printed,
    }) => {
      // A picture that comes before hydration is not seen to jump.
      const release = site.hold();
      await reader.open('image/One', { sized: false, srcSet: SRC_SET }, { ssr });
      await reader.settled();
      release();
      await status(page, 'loaded');
      expect(await image(page).boundingBox()).toMatchObject({ width: 1000, height: expect.closeTo(666.4, 0) });
      await expectPrinted(printed, /the page jumps/);
    });

    test("a ratio in the user's style with an automatic width shows the picture", async ({ page, reader }) => {
      await reader.open('image/One', { sized: false, style: { aspectRatio: '2/1' } }, { ssr, css: 'img{width:auto}' });
      await status(page, 'loaded');
      expect(await image(page).boundingBox()).toMatchObject({ width: 400, height: 200 });
    });

    for (const sizes of ['auto', 'auto, 100vw']) {
      test(`sizes="${sizes}" follows the box`, async ({ page, site, reader }) => {
        await reader.open('image/One', { ...PHOTO, sizes }, { ssr, css: 'img{width:200px;height:auto}' });
        await status(page, 'loaded');
        await reader.settled();
        expect(site.names()).toEqual(['320.png']);
      });
    }

    test('a picture that covers a tall box ends with the file for its drawn width', async ({ page, reader }) => {
      await reader.open('image/One', PHOTO, { ssr, css: 'img{width:390px;height:800px;object-fit:cover}' });
      await shownFile(page).toBe('/media/1280.png');
      await status(page, 'loaded');
      expect(await reader.events()).toHaveLength(1);
    });

    test('an image with an automatic width grows with its parent after it has loaded', async ({ page, reader }) => {
      await reader.open('image/One', PHOTO, { ssr, css: 'p{width:30vw}img{width:auto;height:auto;max-width:100%}' });
      await status(page, 'loaded');
      await page.setViewportSize({ width: 2000, height: 600 });
      await shownFile(page).toBe('/media/640.png');
      expect((await image(page).boundingBox()).width).toBe(600);
    });

    test('a loading image on the screen holds a box of automatic width, with one request', async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold();
      await reader.open('image/One', {}, { ssr, css: 'img{width:auto;height:auto}' });
      await expect.poll(() => image(page).boundingBox()).toMatchObject({ width: 400, height: 300 });
      release();
      await status(page, 'loaded');
      expect(site.names()).toEqual(['a.png']);
    });

    test('a style that React sets while it loads stays, and none of ours is left @react18', async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold();
      await reader.open(
        'image/One',
        { thumbnail: RED_THUMBNAIL, color: 'red', style: { backgroundColor: 'black' } },
        { ssr },
      );
      await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
      await reader.update({ style: { backgroundColor: 'lime', backgroundSize: '10px 5px', display: 'block' } });
      release();
      await status(page, 'loaded');
      expect((await image(page).evaluate(({ style }) => style.cssText)).split(/; ?/).sort()).toEqual([
        '',
        'background-color: lime',
        'background-size: 10px 5px',
        'display: block',
      ]);
    });

    test('fill covers its parent, fetches for that size, and warns of nothing', async ({ page, site, reader }) => {
      await reader.open('pages/Filled', { srcSet: SRC_SET }, { ssr, css: 'img{object-fit:contain}' });
      await status(page, 'loaded');
      expect(await image(page).boundingBox()).toEqual({ x: 10, y: 10, width: 300, height: 200 });
      await expect(image(page)).toHaveCSS('object-fit', 'contain');
      await reader.settled();
      expect(site.names()).toEqual(['320.png']);
    });

    const IMPORTED = { src: '/media/a.png', width: 400, height: 300 };
    const NEXT = { ...IMPORTED, blurDataURL: RED_THUMBNAIL, blurWidth: 4, blurHeight: 3 };
    for (const [name, props, height] of [
      ["Next's import as src", { src: NEXT }, 300],
      ["Next's import, spread", NEXT, 300],
      ["Astro's import with a width", { src: { ...IMPORTED, format: 'png' }, width: 200, color: 'red' }, 150],
      ["Astro's import, spread", { ...IMPORTED, format: 'png', orientation: 1, color: 'red' }, 300],
    ]) {
      test(name, async ({ page, site, reader }) => {
        const release = site.hold();
        await reader.open('image/One', { sized: false, ...props }, { ssr });
        await expect.poll(() => reader.colorAt(100, 100)).toBe('red');
        release();
        await status(page, 'loaded');
        expect([site.names(), (await image(page).boundingBox()).height]).toEqual([['a.png'], height]);
        expect(await image(page).evaluate((each) => each.getAttributeNames().join())).not.toMatch(/blur|format|orient/);
      });
    }
  });
}

test('data-sizes="auto" follows the box', async ({ page, site, reader }) => {
  await reader.open('image/Empty', {}, { paused: true, css: 'img{width:200px;height:auto}' });
  await page.evaluate((srcSet) => {
    document.body.innerHTML = `<img data-srcset="${srcSet}" data-sizes="auto" width="1280" height="853" alt="">`;
    window.lazylens.lazyImages();
  }, SRC_SET);
  await status(page, 'loaded');
  expect(site.names()).toEqual(['320.png']);
});

test('a box that CSS has sized gets no warning', async ({ page, reader, printed }) => {
  await reader.open('image/One', { sized: false }, { css: 'img{width:100px;height:80px}' });
  await status(page, 'loaded');
  expect(printed).toEqual([]);
});

test('a new width resizes a loading image and keeps its download', async ({ page, site, reader }) => {
  site.hold();
  await reader.open('image/One', {}, { css: 'img{width:auto;height:auto}' });
  await expect.poll(site.names).toEqual(['a.png']);
  await reader.update({ width: 200, height: 100 });
  await expect.poll(() => image(page).boundingBox()).toMatchObject({ width: 200, height: 100 });
  expect(site.requests).toMatchObject([{ open: true }]);
});

for (const props of [
  {},
  { width: 4000, height: 3000 },
  { sources: [{ srcSet: '/media/broken-too.png' }], fallback: 'Gone' },
]) {
  test(`onError can put another picture in its place: ${Object.keys(props)} @react18`, async ({
    page,
    site,
    reader,
  }) => {
    site.fail(/broken/);
    await reader.open('pages/Substitute', props);
    await expect.poll(() => reader.colorAt(100, 40)).toBe('blue');
    await status(page, 'loaded');
  });
}

for (const state of ['loading', 'failed']) {
  test(`a class or a media query hides a ${state} image`, async ({ page, site, reader }) => {
    if (state === 'failed') site.fail(/./);
    else site.hold();
    const css = '.closed img{display:none}@media(max-width:500px){img{display:none}}';
    await reader.open('image/One', { retries: 0, fallback: 'Gone' }, { css });
    await status(page, state);
    const shown = page.locator('[data-status]:visible');
    await expect(shown).toHaveCount(1);
    await page.evaluate(() => document.body.classList.add('closed'));
    await expect(shown).toHaveCount(0);
    await page.evaluate(() => document.body.classList.remove('closed'));
    await expect(shown).toHaveCount(1);
    await page.setViewportSize({ width: 400, height: 600 });
    await expect(shown).toHaveCount(0);
  });
}

for (const [state, props] of Object.entries({
  loading: { count: 2 },
  lazy: { count: 2, above: 9000 },
  held: { count: 30, above: 9000 },
})) {
  test(`a clone of a ${state} image loads`, async ({ page, site, reader }) => {
    const release = site.hold();
    await reader.open('image/List', { ...props, srcSet: SRC_SET, thumbnail: RED_THUMBNAIL });
    await reader.settled();
    await page.evaluate(() => document.body.prepend(Object.assign(window.i1.cloneNode(), { id: 'clone' })));
    await page.evaluate('scrollTo(0, 0)');
    release();
    await expect(page.locator('#clone')).toHaveAttribute('data-status', 'loaded');
    await expect.poll(() => reader.colorAt(100, 70)).toBe('blue');
  });
}

test('a hidden image gets the file for the box that it later has', async ({ page, site, reader }) => {
  await reader.open('image/One', { ...PHOTO, maxDensity: 0.5 }, { css: 'img{width:600px;height:auto}p{display:none}' });
  await reader.settled();
  await page.addStyleTag({ content: 'p{display:block}' });
  await status(page, 'loaded');
  expect(site.names()).toEqual(['320.png']);
});

test('after a larger file has failed, the image stays, and grows at the next resize', async ({
  page,
  site,
  reader,
}) => {
  site.fail(/^640/, 1);
  await reader.open('image/One', PHOTO, { css: 'img{width:30vw;height:auto}' });
  await status(page, 'loaded');
  await page.setViewportSize({ width: 1900, height: 600 });
  await expect.poll(site.names).toContain('640.png');
  await reader.settled();
  await shownFile(page).toBe('/media/320.png');
  await page.setViewportSize({ width: 2000, height: 600 });
  await shownFile(page).toBe('/media/640.png');
});

test('a view transition carries the picture over', async ({ page, reader, react }) => {
  test.skip(react < 19, 'React 18 has no view transitions');
  const css =
    '::view-transition-group(*){animation-play-state:paused}::view-transition-old(*){display:none}::view-transition-new(*){animation:none}';
  await reader.open('pages/Transition', {}, { css });
  await status(page, 'loaded');
  const colors = await reader.film(100, 70);
  await image(page).click();
  await expect(image(page)).toHaveAttribute('width', '400');
  await expect.poll(() => page.evaluate(() => document.documentElement.matches(':active-view-transition'))).toBe(true);
  await reader.settled();
  expect(await colors()).toEqual(['blue']);
});

test('a visible image counts as the largest paint, within two frames of a plain one', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold();
  await reader.open('pages/Largest');
  await expect.poll(() => site.names().length).toBe(2);
  // Frames are counted from each file's own arrival, so that the machine's speed plays no part.
  const framesLate = page.evaluate(async () => {
    const late = [0, 0];
    const isShown = (image) => image.complete && image.currentSrc.startsWith('http');
    while (![...document.images].every(isShown)) {
      await new Promise(requestAnimationFrame);
      const arrived = performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join();
      ['/a.png', '/b.png'].forEach((name, index) => {
        if (arrived.includes(name) && !isShown(document.images[index])) late[index]++;
      });
    }
    return late;
  });
  release();
  const [plain, ours] = await framesLate;
  expect(ours - plain).toBeLessThanOrEqual(2);
  const largest = () =>
    new Promise((resolve) => {
      const observer = new PerformanceObserver((list) => resolve(list.getEntries().at(-1).url));
      observer.observe({ type: 'largest-contentful-paint', buffered: true });
    });
  await expect.poll(() => page.evaluate(largest)).toContain('/b.png');
});
