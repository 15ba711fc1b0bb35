import {
  expect,
  expectPrinted,
  numbersOf,
  range,
  RED_THUMBNAIL,
  SAVE_DATA,
  slowUnless,
  test,
} from '../../support/browser/fixtures.js';

test.describe('with scripts off', () => {
  test.use({ javaScriptEnabled: false });

  test('the reader sees exactly one sharp picture', async ({ page, site, reader }) => {
    await reader.open('image/One', { thumbnail: RED_THUMBNAIL }, { ssr: true });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('blue');
    await expect(page.locator('img')).toHaveCount(1);
    expect(site.names()).toEqual(['a.png']);
  });
});

test('a load before hydration calls onLoad once', async ({ page, site, reader }) => {
  await reader.open('image/One', {}, { ssr: true, paused: true });
  await expect(page.locator('img')).toHaveJSProperty('naturalWidth', 400);
  await reader.start();
  await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  await reader.update({ title: 'again' });
  await reader.settled();
  expect(await reader.events()).toEqual(['load /media/a.png']);
  expect(site.names()).toEqual(['a.png']);
});

test('an error before hydration calls onError once', async ({ page, site, reader }) => {
  site.fail(/./);
  await reader.open('image/One', { retries: 1 }, { ssr: true, paused: true });
  await expect(page.locator('img')).toHaveJSProperty('complete', true);
  await reader.start();
  await expect(page.locator('img')).toHaveAttribute('data-status', 'failed');
  await reader.settled();
  expect(await reader.events()).toEqual(['error']);
});

for (const css of ['', 'img{display:block;width:50%;height:auto}', 'img{width:auto;height:auto}']) {
  test(`a picture that breaks before hydration shifts what a plain one does, with the rule "${css}" @slow`, async ({
    page,
    site,
    reader,
  }) => {
    site.fail(/./);
    const shiftOf = async (plain) => {
      const release = site.hold();
      await reader.open('image/One', { alt: 'long '.repeat(300), plain }, { ssr: true, paused: true, css });
      await reader.settled();
      release();
      await expect(page.locator('img')).toHaveJSProperty('complete', true);
      return reader.shift();
    };
    expect(await shiftOf(false)).toBeLessThanOrEqual(await shiftOf(true));
  });
}

test('with Save-Data the screen keeps its downloads, and the rest go back to waiting', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold();
  await reader.open('image/List', {}, { ssr: true, paused: true, before: SAVE_DATA });
  await expect.poll(() => site.names().length).toBeGreaterThan(4);
  await reader.start();
  await expect.poll(() => numbersOf(site.names((request) => request.open))).toEqual([0, 1]);
  await expect(page.locator('#i4')).toHaveAttribute('data-status', 'waiting');
  release();
  await expect(page.locator('#i1')).toHaveAttribute('data-status', 'loaded');
  expect(numbersOf(site.names()).filter((index) => index < 2)).toEqual([0, 1]);
  expect(await reader.shift()).toBe(0);
});

for (const count of [24, 60, 600]) {
  for (const script of ['early', 'late']) {
    test(`${count} photos, ${script} script: nothing on its way is cancelled, repeated or previewed${slowUnless(count === 60)}`, async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold();
      await reader.open(
        'image/List',
        { count, previews: true, responsive: count === 24 },
        { ssr: true, paused: script === 'late' },
      );
      await expect.poll(site.names).toContain('5.png');
      if (script === 'late') await reader.start();
      await expect(page.locator('#i20')).toHaveAttribute('data-status', 'waiting');
      release();
      await expect(page.locator('#i5')).toHaveAttribute('data-status', 'loaded');
      const ofTheBrowser = site.names(({ name }) => parseInt(name) <= 5).sort();
      expect(ofTheBrowser).toEqual(range(0, 5).map((index) => `${index}.png`));
      expect(site.names(({ aborted }) => aborted)).toEqual([]);
    });
  }
}

for (const [screen, held] of [
  ['sharp', /^(?![01]\.)/],
  ['half sharp', /^(?!0\.)/],
]) {
  test(`on a screen that is ${screen}, the browser's look-ahead is not fetched twice @slow`, async ({
    page,
    site,
    reader,
  }) => {
    const release = site.hold(held);
    await reader.open('image/List', {}, { ssr: true, paused: true });
    await expect(page.locator('#i0')).toHaveJSProperty('complete', true);
    await expect.poll(site.names).toContain('5.png');
    await reader.start();
    await expect(page.locator('#i20')).toHaveAttribute('data-status', 'waiting');
    await reader.settled();
    release();
    await expect(page.locator('#i5')).toHaveAttribute('data-status', 'loaded');
    expect(numbersOf(site.names()).filter((index) => index <= 5)).toEqual([0, 1, 2, 3, 4, 5]);
  });
}

test("the browser's look-ahead is cancelled beyond the user's offset, and when the reader leaves", async ({
  page,
  site,
  reader,
}) => {
  site.hold(/^(?![01]\.)/);
  const open = () => numbersOf(site.names((request) => request.open));
  await reader.open('image/List', { offset: 500 }, { ssr: true, paused: true });
  await expect(page.locator('#i0')).toHaveJSProperty('complete', true);
  await expect.poll(open).toContain(5);
  await reader.start();
  await expect.poll(open).toEqual([2, 3]);
  await reader.scrollTo(9000);
  await expect.poll(open).toEqual([30, 31]);
});

for (const [name, props, wanted] of [
  ['a plain picture', {}, /href="\/media\/a.png"/],
  [
    'the first source',
    { sources: [{ type: 'image/png', srcSet: '/media/b.png 400w' }] },
    /imagesrcset="\/media\/b.png 400w"/i,
  ],
]) {
  test(`priority preloads ${name}, and nothing else`, async ({ page, site, reader, request }) => {
    const html = await (await request.get(site.url('image/One', { priority: true, ...props }, { ssr: true }))).text();
    expect(html.match(/<link[^>]*rel="preload"[^>]*>/g)).toEqual([expect.stringMatching(wanted)]);
    await reader.open('image/One', { priority: true, ...props }, { ssr: true });
    await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
    expect(site.names()).toHaveLength(1);
  });
}

test.describe('under a Content Security Policy', () => {
  const css = 'img{max-width:100%;height:auto}';

  test('the documented one raises no violation', async ({ page, site, reader }) => {
    const release = site.hold();
    const csp = "default-src 'self'; img-src 'self' data:; style-src-attr 'unsafe-inline'";
    await reader.open('image/One', { thumbnail: RED_THUMBNAIL }, { ssr: true, csp });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
    release();
    await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  });

  test('a client-only page needs no inline styles', async ({ site, reader }) => {
    site.hold();
    await reader.open('image/One', { thumbnail: RED_THUMBNAIL }, { csp: "default-src 'self'; img-src 'self' data:" });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  });

  test('served pictures that go back to waiting hold their space from the first moment @slow', async ({
    page,
    site,
    reader,
    printed,
  }) => {
    site.hold();
    const options = { ssr: true, paused: true, css: css + 'img{display:block}', csp: "default-src 'self'" };
    await reader.open('image/List', { count: 30, alt: 'long '.repeat(300), style: null }, options);
    // The browser may paint after any task, so this measures at the end of the one that hydrates.
    const height = await page.evaluate(async () => {
      const waiting = new Promise((resolve) => {
        const last = document.getElementById('i9');
        new MutationObserver(() => last.dataset.status === 'waiting' && resolve()).observe(last, { attributes: true });
      });
      window.start();
      await waiting;
      for (let turn = 0; turn < 20; turn++) await null;
      return document.getElementById('list').offsetHeight;
    });
    expect(height).toBe(30 * 300);
    await page.close();
    await expectPrinted(printed, /Content Security Policy/);
  });

  for (const ssr of [false, true]) {
    test(`pictures load and keep their space with neither, ${ssr ? 'served' : 'client-only'} @slow`, async ({
      page,
      reader,
      printed,
    }) => {
      await reader.open(
        'image/List',
        { thumbnail: RED_THUMBNAIL, alt: 'long '.repeat(300), style: null },
        { ssr, css: css + 'img{display:block}', csp: "default-src 'self'" },
      );
      await expect(page.locator('#i0')).toHaveAttribute('data-status', 'loaded');
      expect(await page.locator('#list').boundingBox()).toMatchObject({ height: 60 * 300 });
      await reader.scrollTo(9000);
      await expect(page.locator('#i31')).toHaveAttribute('data-status', 'loaded');
      expect(await reader.colorAt(200, 400)).toBe('blue');
      expect(await reader.shift()).toBe(0);
      await page.close();
      await expectPrinted(printed, /Content Security Policy/);
    });
  }
});

test('on the React 18.3 canary of Next.js 14, priority gives one preload and no warning @slow', async ({
  page,
  site,
  reader,
  request,
}) => {
  const scene = ['image/One', { priority: true }, { ssr: true, react: 'canary' }];
  const html = await (await request.get(site.url(...scene))).text();
  expect(html.match(/<link[^>]*rel="preload"/g)).toHaveLength(1);
  await reader.open(...scene);
  await expect(page.locator('img[fetchpriority=high]')).toHaveAttribute('data-status', 'loaded');
});

test('on that canary, only the preview and the file of the crop in use are fetched, once @slow', async ({
  page,
  site,
  reader,
}) => {
  const cropOf = (name) => ({
    src: `/media/${name}.jpg`,
    preview: `/media/${name}-preview.png`,
    width: 400,
    height: 300,
  });
  const alternates = [{ media: '(max-width: 500px)', ...cropOf('phone') }];
  for (const [name, more] of Object.entries({ wide: { alternates }, lone: {} })) {
    const props = { ...cropOf(name), ...more, priority: true };
    await reader.open('image/One', props, { ssr: true, react: 'canary' });
    await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
    await expect(page.locator(`link[href$="${name}.jpg"]`)).toHaveCount(1);
    expect(
      site.requests
        .splice(0)
        .map((request) => request.name)
        .sort(),
    ).toEqual([`${name}-preview.png`, `${name}.jpg`]);
  }
});
