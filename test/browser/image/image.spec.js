import { expect, RED_HASH, RED_THUMBNAIL, slowUnless, test, untilSlow } from '../../support/browser/fixtures.js';
import { COUNT_ANIMATIONS } from '../../support/browser/resources.js';

const LONG_ALT = 'a very long description '.repeat(40);
const SRC_SET = [200, 400, 800, 1600]
  .map((width) => `/media/${width}.png?w=${width}&h=${width * 0.75} ${width}w`)
  .join(', ');
const status = (page, value) => expect(page.locator('img')).toHaveAttribute('data-status', value);

for (const ssr of [false, true]) {
  test.describe(ssr ? 'server-rendered' : 'client-rendered', () => {
    for (const [name, props] of Object.entries({
      color: { color: 'red' },
      'blurhash over color': { blurhash: RED_HASH, color: 'lime' },
      'thumbnail over blurhash': { thumbnail: RED_THUMBNAIL, blurhash: '0000yT' },
      'thumbnail URL': { thumbnail: '/media/small.png?color=red' },
    })) {
      test(`${name} gives way to the picture with no frame between${slowUnless(name.includes('over'))}`, async ({
        page,
        site,
        reader,
      }) => {
        const release = site.hold(/^a/);
        await reader.open('image/One', props, { ssr });
        await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
        const colors = await reader.film(200, 150);
        release();
        await status(page, 'loaded');
        await expect.poll(colors).toEqual(['red', 'blue']);
        expect(await reader.events()).toEqual(['load /media/a.png']);
        expect(site.names()).toContain('a.png');
        expect(await reader.shift()).toBe(0);
      });
    }

    test('the placeholder does not show through a transparent picture', async ({ page, reader }) => {
      await reader.open(
        'image/One',
        { src: '/media/a.png?color=transparent', thumbnail: RED_THUMBNAIL, color: 'red' },
        { ssr },
      );
      await status(page, 'loaded');
      expect(await reader.colorAt(200, 150)).toBe('white');
    });

    test("the user's own background and object-position come back @react18", async ({ page, reader }) => {
      const style = { backgroundColor: 'lime', objectPosition: '10% 20%' };
      await reader.open(
        'image/One',
        { src: '/media/a.png?color=transparent', thumbnail: RED_THUMBNAIL, color: 'red', style },
        { ssr },
      );
      await status(page, 'loaded');
      expect(await reader.colorAt(200, 150)).toBe('green');
      await expect(page.locator('img')).toHaveCSS('object-position', '10% 20%');
    });

    for (const [name, props, css] of [
      ['attributes', {}, ''],
      ['a responsive rule', {}, 'img{width:50%;height:auto}'],
      ['automatic sizes', {}, 'img{width:auto;height:auto;max-width:100%}'],
      ['aspectRatio', { sized: false, aspectRatio: '4:3' }, 'p{width:600px}'],
    ]) {
      test(`a failure with a long alt shifts nothing, sized by ${name}${slowUnless(name === 'attributes')}`, async ({
        page,
        site,
        reader,
      }) => {
        site.fail(/./);
        const release = site.hold();
        await reader.open('image/One', { ...props, alt: LONG_ALT, fallback: LONG_ALT, retries: 1 }, { ssr, css });
        await status(page, 'loading');
        // In server HTML an automatic width is as empty as a plain image's, until hydration fills it.
        const hydrationShift = ssr && css.includes('width:auto') ? await reader.settled().then(reader.shift) : 0;
        const box = await page.locator('img').boundingBox();
        expect(box.width / box.height).toBeCloseTo(4 / 3);
        release();
        await expect(page.getByRole('group')).toHaveText(LONG_ALT);
        expect(await page.getByRole('group').boundingBox()).toEqual(box);
        expect(await reader.shift()).toBe(hydrationShift);
      });
    }

    test('one candidate is fetched, for the laid-out width', async ({ page, site, reader }) => {
      await reader.open(
        'image/One',
        { srcSet: SRC_SET, width: 1600, height: 1200 },
        { ssr, css: 'img{width:300px;height:auto}' },
      );
      await status(page, 'loaded');
      expect(site.names()).toEqual(['400.png']);
    });

    test('the matching source gives the picture and the box', async ({ page, site, reader }) => {
      const sources = [
        { media: '(max-width: 500px)', srcSet: '/media/phone.png', width: 100, height: 100 },
        { media: '(min-width: 501px)', srcSet: '/media/wide.png?w=800&h=200', width: 800, height: 200 },
      ];
      await reader.open('image/One', { sources, above: 9000 }, { ssr, css: 'img{height:auto}' });
      await status(page, ssr ? 'loading' : 'waiting');
      expect(await page.locator('img').boundingBox()).toMatchObject({ width: 800, height: 200 });
      await reader.scrollTo(9000);
      await status(page, 'loaded');
      expect(site.names()).toEqual(['wide.png']);
      expect(await reader.shift()).toBe(0);
    });

    test('far from the screen neither the picture nor its thumbnail is fetched @react18', async ({
      page,
      site,
      reader,
    }) => {
      await reader.open('image/One', { above: 9000, thumbnail: '/media/small.png', blurhash: RED_HASH }, { ssr });
      await status(page, ssr ? 'loading' : 'waiting');
      await reader.settled();
      expect(site.names()).toEqual([]);
      await reader.scrollTo(9000);
      await status(page, 'loaded');
    });

    test('priority loads at once, wherever it is @react18', async ({ page, site, reader }) => {
      await reader.open('image/One', { above: 9000, priority: true }, { ssr });
      await status(page, 'loaded');
      await expect(page.locator('img')).toHaveAttribute('fetchpriority', 'high');
      expect(site.names()).toEqual(['a.png']);
    });

    test('native leaves the timing to the browser @slow', async ({ page, site, reader }) => {
      await reader.open('image/One', { above: 9000, native: true, srcSet: SRC_SET }, { ssr });
      await reader.settled();
      await expect(page.locator('img')).toHaveAttribute('loading', 'lazy');
      await expect(page.locator('img')).toHaveAttribute('srcset', SRC_SET);
      expect(site.names()).toEqual([]);
      await reader.scrollTo(9000);
      await expect.poll(reader.events).toEqual(['load /media/400.png']);
    });

    test("users' text stays text in CSS", async ({ page, site, reader }) => {
      site.hold(/^a/);
      const thumbnail = `data:x,"),url(/media/escaped.png),url("\\\n`;
      await reader.open('image/One', { thumbnail, color: 'red;background:url(/media/escaped.png)' }, { ssr });
      await status(page, 'loading');
      await reader.settled();
      await reader.update({ src: '/media/a2.png', thumbnail: `/media/it's (a) "b".png?color=red` });
      await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
      expect(site.names()).not.toContain('escaped.png');
    });
  });
}

test('takes attributes, a class and a ref as an img does @react18', async ({ page, reader }) => {
  await reader.open(
    'image/One',
    { className: 'tile', title: 'Hi', 'data-id': '7' },
    { css: '.tile{display:block;height:100px;object-fit:contain}' },
  );
  await status(page, 'loaded');
  const image = page.locator('p > img.tile[title=Hi][data-id="7"]');
  await expect(image).toHaveCSS('height', '100px');
  await expect(image).toHaveCSS('display', 'block');
  expect(await image.evaluate((element) => element === window.forwarded)).toBe(true);
});

test('a picture that is cropped to cover gets a candidate for its drawn width', async ({ page, site, reader }) => {
  await reader.open('image/One', { srcSet: SRC_SET }, { css: 'img{width:100px;height:500px;object-fit:cover}' });
  await status(page, 'loaded');
  expect(site.names()).toEqual(['800.png']);
});

test('given sizes count, and a box that grows gets a larger candidate', async ({ page, site, reader }) => {
  await reader.open('image/One', { srcSet: SRC_SET, sizes: '150px' }, { css: 'img{width:30%;height:auto}' });
  await status(page, 'loaded');
  await reader.update({ sizes: undefined });
  await expect.poll(site.names).toEqual(['200.png', '400.png']);
  await status(page, 'loaded');
  await page.setViewportSize({ width: 2000, height: 600 });
  await expect.poll(site.names).toEqual(['200.png', '400.png', '800.png']);
});

test('a slow picture sharpens, but not on a remount', async ({ page, site, reader }) => {
  const release = site.hold();
  await reader.open('image/One', { color: 'red' }, { before: COUNT_ANIMATIONS });
  await untilSlow(site);
  release();
  await status(page, 'loaded');
  expect(await page.evaluate('animations')).toBe(1);
  const colors = await reader.film(200, 150);
  await reader.update({ version: 2 });
  await status(page, 'loaded');
  await reader.settled();
  expect(await page.evaluate('animations')).toBe(1);
  expect(await colors()).toEqual(['blue']);
  expect(site.names()).toEqual(['a.png']);
});

test('the transition does not make a later picture of the same size the largest paint @slow', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold(/^1\./);
  const images = [0, 1].map((index) => `<img id="i${index}" width="400" height="300" src="/media/${index}.png?noise">`);
  await reader.open('image/Empty', {}, { before: COUNT_ANIMATIONS });
  await page.evaluate(
    (html) => {
      window.paints = [];
      // The blank counts too, with its few pixels.
      const idsOf = (list) => list.getEntries().flatMap(({ id, size }) => (size > 100 ? [id] : []));
      new PerformanceObserver((list) => window.paints.push(...idsOf(list))).observe({
        type: 'largest-contentful-paint',
      });
      document.body.innerHTML = `<p style="margin:50px">${html}</p>`;
      window.lazylens.lazyImages();
    },
    images[0] + images[1].replace('src', 'data-src'),
  );
  await expect.poll(() => page.evaluate('paints')).toEqual(['i0']);
  await untilSlow(site);
  release();
  await expect(page.locator('#i1')).toHaveAttribute('data-status', 'loaded');
  await reader.settled();
  expect(await page.evaluate('[animations, paints]')).toEqual([1, ['i0']]);
});

test('a cached picture has no transition, however slow its first download was', async ({ page, site, reader }) => {
  const release = site.hold();
  await reader.open('image/One', {}, { before: COUNT_ANIMATIONS, paused: true });
  await page.evaluate(`void Object.assign((window.kept = new Image()), { src: '/media/a.png' })`);
  await untilSlow(site);
  release();
  await page.evaluate('kept.decode()');
  await reader.start();
  await status(page, 'loaded');
  expect(await page.evaluate('animations')).toBe(0);
});

test('a cached picture off the screen is not decoded ahead @slow', async ({ page, reader }) => {
  await reader.open('image/One', { above: 700, offset: 500 }, { paused: true });
  await page.evaluate(() => Object.assign((window.kept = new Image()), { src: '/media/a.png' }).decode());
  await page.evaluate(`window.decodes = 0; const decode = HTMLImageElement.prototype.decode;
    void (HTMLImageElement.prototype.decode = function () { window.decodes++; return decode.call(this) })`);
  await reader.start();
  await status(page, 'loaded');
  expect(await page.evaluate('decodes')).toBe(0);
});

test('in a scroll, placeholders and pictures cost the page no layout @slow', async ({ page, site, reader }) => {
  // The first viewport starts before the scheduler has come, and so has no blanks.
  const release = site.hold(/^\d\d\./);
  await reader.open('image/List', { thumbnail: RED_THUMBNAIL }, { css: '#list img{width:50%;height:auto}' });
  await expect(page.locator('#i2')).toHaveAttribute('data-status', 'loaded');
  await page.evaluate(function creep() {
    scrollBy(0, scrollY ? 2 : 7500);
    requestAnimationFrame(creep);
  });
  await untilSlow(site);
  await expect(page.locator('#i21')).toHaveCSS('background-image', /^url/);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const countLayouts = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'LayoutCount').value;
  };
  const before = await countLayouts();
  release();
  await expect(page.locator('#i24')).toHaveAttribute('data-status', 'loaded');
  await page.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
  await reader.frames(10);
  expect(await countLayouts()).toBe(before);
  await session.detach();
});

test('reduced motion has no transition', async ({ page, site, reader }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const release = site.hold();
  await reader.open('image/One', {}, { before: COUNT_ANIMATIONS });
  await untilSlow(site);
  release();
  await status(page, 'loaded');
  expect(await page.evaluate('animations')).toBe(0);
});

for (const native of [false, true])
  test(`a hash is decoded only when near; native: ${native} @slow`, async ({ page, site, reader }) => {
    site.hold();
    await reader.open('image/One', { above: 9000, blurhash: RED_HASH, native });
    await reader.settled();
    await expect(page.locator('img')).toHaveCSS('background-image', 'none');
    await reader.scrollTo(9000);
    await expect(page.locator('img')).toHaveCSS('background-image', /^url\("data:image\/bmp/);
  });

test.describe('a picture that starts far ahead of the screen', () => {
  const AHEAD = { above: 1200, offset: 1000, thumbnail: '/media/small.png?color=red', retries: 0 };

  test('fetches no thumbnail if it arrives there', async ({ page, site, reader }) => {
    await reader.open('image/One', AHEAD);
    await status(page, 'loaded');
    await reader.scrollTo(1200);
    await reader.settled();
    expect(site.names()).toEqual(['a.png']);
  });

  for (const [state, hinder] of Object.entries({
    loading: (site) => site.hold(/^a/),
    failed: (site) => site.fail(/^a/),
  })) {
    test(`shows its placeholder alone when the reader finds it ${state} @slow`, async ({ page, site, reader }) => {
      hinder(site);
      await reader.open('image/One', AHEAD, { css: '#below{height:600px}' });
      await status(page, state);
      await reader.scrollTo(1200);
      await expect.poll(() => reader.colorAt(200, 20)).toBe('red');
      expect(await reader.shift()).toBe(0);
    });
  }
});

test('a hash gives the same string on the server and the client @slow @react18', async ({ page, site, reader }) => {
  site.hold();
  const backgroundOf = async (options) => {
    await reader.open('image/One', { blurhash: 'L.G]Bbs,axof_4oKoeof.8j]ofoK' }, options);
    await expect(page.locator('img')).toHaveCSS('background-image', /bmp/);
    return page.locator('img').evaluate((image) => /data:image\/bmp[^'"]+/.exec(image.style.backgroundImage)[0]);
  };
  expect(await backgroundOf({ ssr: true, paused: true })).toBe(await backgroundOf({}));
});

test('a failure is retried twice, reported once, and healed by coming online', async ({ page, site, reader }) => {
  const heal = site.fail(/./);
  await reader.open('image/One', { fallback: 'Gone' });
  await expect(page.getByText('Gone')).toBeVisible();
  expect(site.names()).toEqual(['a.png', 'a.png', 'a.png']);
  expect(await reader.events()).toEqual(['error']);
  heal();
  await page.context().setOffline(true);
  await page.context().setOffline(false);
  await status(page, 'loaded');
  await expect(page.getByText('Gone')).toBeHidden();
  await expect(page.locator('img')).toBeVisible();
  expect(await reader.events()).toEqual(['error', 'load /media/a.png']);
});

test('a retry that works reports no error @slow', async ({ site, reader }) => {
  site.fail(/./, 2);
  await reader.open('image/One');
  await expect.poll(reader.events).toEqual(['load /media/a.png']);
});

test('a new src resets the state and drops the old download @react18', async ({ page, site, reader }) => {
  site.fail(/broken/);
  const release = site.hold(/slow/);
  await reader.open('image/One', { src: '/media/broken.png', retries: 0, fallback: 'Gone' });
  await expect(page.getByText('Gone')).toBeVisible();
  await reader.update({ src: '/media/slow.png' });
  await expect.poll(site.names).toContain('slow.png');
  await reader.update({ src: '/media/new.png' });
  await expect.poll(() => site.names((request) => request.aborted)).toEqual(['slow.png']);
  release();
  await expect.poll(reader.events).toEqual(['error', 'load /media/new.png']);
  await expect(page.getByText('Gone')).toBeHidden();
});

test('with no src yet it shows its placeholder and waits @react18', async ({ page, reader }) => {
  await reader.open('image/One', { src: null, blurhash: RED_HASH });
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  await reader.update({ src: '/media/a.png' });
  await status(page, 'loaded');
});

test('unmounting stops the download @react18', async ({ page, site, reader }) => {
  site.hold();
  await reader.open('image/One');
  await expect.poll(site.names).toEqual(['a.png']);
  await page.evaluate('unmount()');
  await expect.poll(() => site.requests[0].aborted).toBe(true);
});

test('warns once when no space can be reserved', async ({ page, reader, printed }) => {
  await reader.open('image/List', { count: 3, width: null, height: null });
  await expect(page.locator('[data-status=loaded]')).toHaveCount(3);
  expect(printed.splice(0)).toEqual([expect.stringMatching(/LazyImage needs width and height, or aspectRatio/)]);
});

test.describe('a far image on a long page', () => {
  const openLongPage = (reader, props) => reader.open('image/List', { count: 300, ...props });
  const far = (page) => page.locator('#i250');

  test('has its box, answers as a waiting image, and fires nothing until it has loaded', async ({ page, reader }) => {
    await reader.open('image/List', { count: 300 }, { paused: true, css: 'img{width:auto;height:auto}' });
    await page.evaluate(() => {
      window.start();
      for (const type of ['load', 'error']) window.i250.addEventListener(type, () => window.events.push(type));
    });
    await expect(page.locator('#i0')).toHaveAttribute('data-status', 'loaded');
    expect(await far(page).boundingBox()).toEqual({ x: 0, y: 75_000, width: 400, height: 300 });
    const answers = await far(page).evaluate((image) => [
      image.dataset.status,
      image.complete,
      image.naturalWidth,
      image.currentSrc,
      image.getAttribute('srcset'),
    ]);
    expect([answers, await reader.events()]).toEqual([['waiting', false, 0, '', ''], []]);
    await reader.scrollTo(75_000);
    await expect.poll(reader.events).toEqual(['load']);
  });

  test('shows its blank in the two ways that the docs name @slow', async ({ page, reader }) => {
    const before = `document.addEventListener('load', ({ target }) => target.id === 'i250' && events.push(target.complete), true)`;
    await reader.open('image/List', { count: 300 }, { before });
    await expect.poll(reader.events).toEqual([false]);
    expect(await far(page).evaluate(({ srcset }) => srcset)).toMatch(/^data:image\/gif/);
  });

  test("takes a script's picture, and follows a new size @slow", async ({ page, site, reader }) => {
    await openLongPage(reader, { style: { display: 'block', width: 'auto', height: 'auto' } });
    await far(page).evaluate((image) => (image.src = '/media/other.png'));
    await expect(far(page)).toHaveAttribute('data-status', 'loaded');
    expect(await far(page).evaluate(({ currentSrc }) => currentSrc)).toContain('other.png');
    await reader.update({ width: 200, height: 100 });
    await expect.poll(() => page.locator('#i251').boundingBox()).toMatchObject({ width: 200, height: 100 });
    expect(site.names()).not.toContain('251.png');
  });

  test('is loaded by loadAll, which decode() waits for @slow', async ({ page, reader }) => {
    await openLongPage(reader, { count: 260 });
    const width = await far(page).evaluate(async (image) => {
      await Promise.all([image.decode(), window.lazylens.loadAll()]);
      return [image.naturalWidth, document.querySelectorAll('[data-status=loaded]').length];
    });
    expect(width).toEqual([400, 260]);
  });
});

test('a failure shifts nothing if a frame comes before its error event @slow', async ({ page, site, reader }) => {
  site.fail(/./);
  const release = site.hold();
  // Chromium does that only now and then, so the event is kept from the page.
  const before = `addEventListener('error', (event) => event.isTrusted && event.stopImmediatePropagation(), true)`;
  await reader.open(
    'image/One',
    { alt: LONG_ALT, retries: 0 },
    { ssr: true, before, css: 'img{width:50%;height:auto}' },
  );
  await status(page, 'loading');
  await reader.settled();
  release();
  await status(page, 'failed');
  expect(await reader.shift()).toBe(0);
});
