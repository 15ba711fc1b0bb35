// Wrappers, hidden content and rules that pages put around the components.
import { NO_SCROLL_MARGIN } from '../../../support/browser/old-browsers.js';
import { expect, test } from '../../../support/browser/fixtures.js';

const WRAPPERS = {
  'a wrapper that only clips': ['#root{overflow-x:hidden}', 'window'],
  'a tall wrapper that scrolls sideways': ['#root{overflow-x:auto}#root>:first-child{width:1200px}', 'window'],
  'a body that scrolls': ['html{height:100%;overflow:hidden}body{height:100%;overflow:auto}', 'document.body'],
};

for (const [browser, before] of Object.entries({ 'with scrollMargin': '', 'without scrollMargin': NO_SCROLL_MARGIN })) {
  for (const [wrapper, [css, scroller]] of Object.entries(WRAPPERS)) {
    test(`in ${wrapper}, ${browser}, zones are those of the screen`, async ({ page, site, reader }) => {
      for (const [offset, mounted] of [
        [-100, 2],
        [300, 3],
      ]) {
        await reader.open('lazy-load/Cards', { offset, count: 100, height: 370 }, { css, before });
        await reader.settled();
        await expect(page.locator('article')).toHaveCount(mounted);
      }
      await reader.open('infinite/Plain', { sizes: [6], last: 30 }, { css, before });
      await expect(page.getByRole('listitem')).toHaveCount(12);
      await reader.settled();
      expect(site.names()).toHaveLength(2);
    });

    test(`in ${wrapper}, ${browser}, a chat loads one page and keeps its place`, async ({ page, site, reader }) => {
      const release = site.hold();
      await reader.open('infinite/Plain', { sizes: [10], last: 30, direction: 'up', initial: 20 }, { css, before });
      await page.evaluate(`${scroller}.scrollTo(0, 0)`);
      await expect(page.getByRole('status')).toHaveText('Loading…');
      const { y } = await page.locator('#itemx3').boundingBox();
      release();
      await expect(page.getByRole('listitem')).toHaveCount(30);
      await reader.settled();
      expect(Math.abs((await page.locator('#itemx3').boundingBox()).y - y)).toBeLessThanOrEqual(1);
      expect(site.names()).toHaveLength(1);
    });
  }

  test(`an ancestor may start and stop scrolling, ${browser}`, async ({ page, reader }) => {
    const css = '.scrolls #root{height:300px;overflow:auto}';
    await reader.open(
      'lazy-load/Cards',
      { offset: 400, height: 350 },
      { css: `${css}*{overflow-anchor:none}`, before },
    );
    await expect(page.locator('article')).toHaveCount(3);
    await page.evaluate(() => {
      document.body.className = 'scrolls';
      document.getElementById('root').scrollTop = 3500;
    });
    await expect(page.locator('#a11')).toBeAttached();
    await page.evaluate(() => document.body.removeAttribute('class'));
    await reader.settled();
    expect(await page.locator('article').count()).toBeLessThan(10);
  });
}

for (const ssr of [false, true]) {
  test(`${ssr ? 'served' : 'client'}: a closed details element loads nothing until it opens`, async ({
    page,
    site,
    reader,
  }) => {
    await reader.open('pages/Details', {}, { ssr });
    await reader.settled();
    expect([site.names(), await page.locator('article').count()]).toEqual([[], 0]);
    await page.getByText('More').click();
    await expect(page.locator('article')).toBeVisible();
    await expect.poll(() => [...new Set(site.names())].sort()).toEqual(['a.html', 'a.png', 'a.webm']);
  });

  const COVER = '{position:absolute;top:0;left:0;width:100%;height:100%}';
  for (const [name, props, css] of [
    ['no rule', {}, ''],
    ['a class that says nothing of size', { className: 'x' }, '.x{border-radius:4px}'],
    ['a class with a width', { className: 'x' }, '.x{width:100%;height:315px}'],
    ['a class with a ratio', { className: 'x' }, '.x{width:100%;height:auto;aspect-ratio:4/1}'],
    ['a class with a least height', { className: 'x' }, '.x{min-height:400px}'],
    [
      'a column to grow in',
      { wrapper: 'w' },
      '.w{display:flex;flex-direction:column;min-height:500px}.w>*{flex:1 1 auto}',
    ],
    ['a class that hides', { className: 'x' }, '.x{display:none}'],
    ['a grid', { wrapper: 'w' }, '.w{display:grid}'],
    ['a wrapper that styles iframe', { wrapper: 'w' }, `.w{position:relative;padding-top:50%}.w>iframe${COVER}`],
    ['a wrapper that styles any child', { wrapper: 'w' }, `.w{position:relative;padding-top:50%}.w>*${COVER}`],
  ]) {
    test(`${ssr ? 'served' : 'client'}: with ${name}, a frame has the box of a plain one`, async ({ page, reader }) => {
      await reader.open('pages/Embed', props, { ssr, css });
      await reader.settled();
      const boxes = (side) =>
        page.locator(side).evaluate((parent) => {
          const [outer, inner] = [parent, parent.querySelector('iframe')].map((each) => each?.getBoundingClientRect());
          return inner?.width
            ? [outer.height, inner.x - outer.x, inner.y - outer.y, inner.width, inner.height]
            : [outer.height];
        });
      await expect.poll(() => boxes('#ours')).toEqual(await boxes('#plain'));
    });
  }
}

for (const by of ['Suspense', 'Activity']) {
  test.describe(`hidden by ${by}`, () => {
    test.skip(({ react }) => by === 'Activity' && react < 19, 'React 18 has no Activity');
    const hide = (reader, hidden) => reader.update({ hidden }).then(() => reader.settled());
    const timeOf = (page) => page.locator('video').evaluate((video) => !video.paused && video.currentTime);

    test('a loading image is not shown, downloads nothing, and goes on afterwards @react18', async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold();
      await reader.open('pages/Hiding', { by, part: 'image' });
      await expect.poll(site.names).toEqual(['a.png']);
      await hide(reader, true);
      await expect(page.locator('img')).toBeHidden();
      await expect.poll(() => site.requests).toMatchObject([{ aborted: true }]);
      release();
      for (const hidden of [false, true, false]) await hide(reader, hidden);
      await expect.poll(() => reader.colorAt(100, 70)).toBe('blue');
      await expect.poll(reader.events).toEqual(['load']);
    });

    test('an image whose source changed before it first showed loads the new one', async ({ site, reader }) => {
      await reader.open('pages/Hiding', { by, part: 'image', hidden: true, style: { marginTop: 700 } });
      await reader.settled();
      await reader.update({ src: '/media/b.png' });
      await hide(reader, true);
      await hide(reader, false);
      await expect.poll(reader.events).toEqual(['load']);
      expect(site.names()).toEqual(['b.png']);
    });

    test('a failure stays one @react18', async ({ page, site, reader }) => {
      site.fail(/./);
      await reader.open('pages/Hiding', { by, part: 'image', retries: 0, fallback: 'Gone' });
      await expect(page.getByText('Gone')).toBeVisible();
      await hide(reader, true);
      await expect(page.locator('[data-status]:visible')).toHaveCount(0);
      await hide(reader, false);
      expect([await page.getByText('Gone').boundingBox(), site.names()]).toMatchObject([
        { width: 200, height: 150 },
        ['a.png'],
      ]);
    });

    for (const activate of ['visible', 'click']) {
      test(`a frame keeps its page and falls silent: ${activate}`, async ({ page, site, reader }) => {
        await reader.open('pages/Hiding', { by, part: 'frame', activate });
        if (activate === 'click') await page.getByRole('button').click();
        const inside = page.frameLocator('iframe');
        await inside.locator('input').fill('typed');
        await inside.locator('audio').evaluate((audio) => audio.play());
        await hide(reader, true);
        await expect(page.locator('iframe')).toBeHidden();
        await expect(inside.locator('audio')).toHaveJSProperty('paused', true);
        await hide(reader, false);
        await expect(inside.locator('input')).toHaveValue('typed');
        expect(await page.locator('iframe').boundingBox()).toMatchObject({ width: 200, height: 150 });
        expect(site.names().filter((name) => name === 'a.html')).toHaveLength(1);
      });
    }

    for (const autoPlay of [true, false]) {
      test(`a video is silent meanwhile, and plays on: autoPlay ${autoPlay}`, async ({ page, site, reader }) => {
        await reader.open('pages/Hiding', { by, part: 'video', autoPlay, muted: autoPlay });
        await page.locator('video').evaluate((video) => video.play());
        await page.locator('video').evaluate((video) => void (video.currentTime = 10));
        await expect.poll(() => timeOf(page)).toBeGreaterThan(10);
        const requests = site.names().length;
        await hide(reader, true);
        expect([await timeOf(page), site.names().length]).toEqual([false, requests]);
        await hide(reader, false);
        await expect.poll(() => timeOf(page), { timeout: 8000 }).toBeGreaterThan(10);
      });
    }

    test('a video that the reader paused stays paused @react18', async ({ page, reader }) => {
      await reader.open('pages/Hiding', { by, part: 'video', autoPlay: true, muted: true });
      await expect.poll(() => timeOf(page)).toBeGreaterThan(0);
      await page.locator('video').evaluate((video) => video.pause());
      await hide(reader, true);
      await hide(reader, false);
      await expect(page.locator('video')).toHaveAttribute('data-status', 'loaded');
      await reader.settled();
      expect(await timeOf(page)).toBe(false);
    });

    test('a background keeps its picture, and LazyLoad its children @react18', async ({ page, reader }) => {
      await reader.open('pages/Hiding', { by, part: 'background' });
      await expect(page.locator('#background')).toHaveAttribute('title', 'loaded');
      await hide(reader, true);
      await expect(page.locator('#background')).toHaveCSS('background-image', /a\.png/);
      await reader.update({ hidden: false, part: 'content', unmountIfInvisible: true });
      await page.locator('input').fill('typed');
      await page.locator('input').blur();
      await hide(reader, true);
      await hide(reader, false);
      await expect(page.locator('input')).toHaveValue('typed');
    });
  });
}

test('hls.js attaches through the ref, and plays through renders and scrolls', async ({ page, site, reader }) => {
  const time = () => page.locator('video').evaluate((video) => !video.error && !video.paused && video.currentTime);
  await reader.open('stream/Stream', { above: 3000 });
  await reader.settled();
  expect(site.names()).toEqual([]);
  await reader.scrollTo(3000);
  await expect.poll(time).toBeGreaterThan(0);
  await reader.update({ title: 'Again' });
  for (const top of [9000, 3000]) await reader.scrollTo(top);
  await expect.poll(time).toBeGreaterThan(Number(await time()) + 0.2);
  await expect(page.locator('video')).toHaveAttribute('data-status', 'loaded');
  expect(site.names()).toEqual(['list.m3u8', 'part.ts']);
});

test.describe('with scripts off', () => {
  test.use({ javaScriptEnabled: false });
  const poster = '/media/</style>"poster.png?color=lime';

  for (const scene of ['media/Video', 'media/Frame']) {
    test(`${scene} shows its poster`, async ({ reader }) => {
      await reader.open(scene, { poster }, { ssr: true });
      await expect.poll(() => reader.colorAt(200, 20)).toBe('green');
    });
  }
});
