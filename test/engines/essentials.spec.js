// The essential cases of test/browser, in Firefox and WebKit. Only what both drivers offer is used: a script and a screenshot.
import { test } from '@playwright/test';
import { expect, numbersOf, RED_HASH, RED_THUMBNAIL } from '../support/browser/fixtures.js';
import { inOtherEngines } from '../support/browser/in-engines.js';

const candidates = (name) => [200, 500, 1200].map((width) => `/media/${name}-${width}.png ${width}w`).join();

inOtherEngines((visit) => {
  // WebKit finishes an image's transfer whatever becomes of the element: webkit.org/b/6656.
  const stopsTransfers = visit.engine !== 'webkit';
  const { open, settled, update, events, show, statusOf } = visit;
  let tab, site;
  test.beforeEach(() => {
    ({ tab, site } = visit);
  });

  const color = () => visit.colorAt(200, 150);
  const requested = (test) => numbersOf(site.names(test));
  const downloading = () => expect.poll(() => requested((request) => request.open));

  test('only what is near loads', async () => {
    await open('image/List');
    await statusOf('#i3').toBe('loaded');
    await show('#i40');
    await statusOf('#i41').toBe('loaded');
    expect(requested().filter((index) => (index > 9 && index < 32) || index > 50)).toEqual([]);
  });

  test('a preview shows until the picture comes, and is fetched once', async () => {
    const release = site.hold(/^a\./);
    await open('image/One', { thumbnail: RED_THUMBNAIL, preview: '/media/preview.png?color=lime&no-store' });
    await expect.poll(color).toBe('green');
    release();
    await expect.poll(color).toBe('blue');
    expect(site.names().sort()).toEqual(['a.png', 'preview.png']);
  });

  test('a preview from server HTML shows with no script, and hydration neither hides nor repeats it', async () => {
    const release = site.hold(/^a\./);
    const props = { thumbnail: RED_THUMBNAIL, preview: '/media/preview.png?color=lime', preloadPreview: true };
    await open('image/One', props, { ssr: true, paused: true });
    await expect.poll(color).toBe('green');
    await tab.evaluate(() => window.start());
    await settled();
    expect(await color()).toBe('green');
    release();
    await statusOf('img').toBe('loaded');
    expect(site.names().sort()).toEqual(['a.png', 'preview.png']);
  });

  test('with a referrer policy, server HTML shows the preview or else the thumbnail, and then the preview', async () => {
    site.hold(/^a\./);
    const props = { thumbnail: RED_THUMBNAIL, preview: '/media/preview.png?color=lime', preloadPreview: true };
    await open('image/One', { ...props, referrerPolicy: 'no-referrer' }, { ssr: true, paused: true });
    const knowsModifiers = await tab.evaluate(() => CSS.supports('background', 'url("a" referrer-policy(origin))'));
    await expect.poll(color).toBe(knowsModifiers ? 'green' : 'red');
    await tab.evaluate(() => window.start());
    await expect.poll(color).toBe('green');
    expect(site.names().sort()).toEqual(['a.png', 'preview.png']);
  });

  test('a page of 2,000 loads what a jump brings into view', async () => {
    await open('image/List', { count: 2000 }, { production: true });
    await statusOf('#i0').toBe('loaded');
    await show('#i1500');
    await statusOf('#i1501').toBe('loaded');
    expect(requested().length).toBeLessThan(30);
  });

  for (const [name, props] of Object.entries({ vertical: {}, horizontal: { row: true } })) {
    test(`a ${name} scroller is looked into`, async () => {
      await open('image/List', { scroller: true, ...props });
      await statusOf('#i3').toBe('loaded');
      await show('#i30');
      await statusOf('#i32').toBe('loaded');
      expect(requested().filter((index) => index > 9 && index < 22)).toEqual([]);
    });
  }

  test('a same-origin frame is looked into', async () => {
    await open('image/InFrame');
    await expect.poll(requested).toContain(2);
    expect(Math.max(...requested())).toBeLessThan(10);
  });

  for (const placeholder of [{ thumbnail: RED_THUMBNAIL }, { blurhash: RED_HASH }]) {
    test(`the ${Object.keys(placeholder)} shows until the picture does`, async () => {
      const release = site.hold();
      await open('image/One', placeholder);
      await statusOf('img').toBe('loading');
      await expect.poll(color).toBe('red');
      release();
      await expect.poll(color).toBe('blue');
      expect(await events()).toEqual(['load /media/a.png']);
    });
  }

  test('the placeholder does not show through a transparent picture', async () => {
    await open('image/One', { thumbnail: RED_THUMBNAIL, src: '/media/a.png?color=transparent' });
    await statusOf('img').toBe('loaded');
    await expect.poll(color).toBe('white');
  });

  for (const ssr of [false, true]) {
    for (const sources of [undefined, [{ type: 'image/png', srcSet: candidates('source') }]]) {
      test(`one candidate is fetched: ${ssr ? 'served' : 'client'}, ${sources ? 'sources' : 'srcSet'}`, async () => {
        await open('image/One', { srcSet: candidates('own'), sources }, { ssr });
        await statusOf('img').toBe('loaded');
        await settled();
        expect(site.names()).toEqual([sources ? 'source-500.png' : 'own-500.png']);
      });
    }
  }

  for (const responsive of [false, true])
    test(`look-ahead goes on after hydration, and the browser's share of it is fetched once; srcSet: ${responsive}`, async () => {
      const release = site.hold(/^(?![0-2]\.)/);
      await open('image/List', { responsive }, { ssr: true, paused: true });
      await expect
        .poll(() => tab.evaluate(() => [0, 1, 2].every((index) => document.images[index].complete)))
        .toBe(true);
      await tab.evaluate(() => window.start());
      await statusOf('#i20').toBe('waiting');
      await settled();
      release();
      // An image that the browser chooses a file for is left to its own, shorter look-ahead.
      if (responsive) await show('#i4');
      await statusOf('#i5').toBe('loaded');
      expect(requested().filter((index) => index <= 5)).toEqual([0, 1, 2, 3, 4, 5]);
    });

  test('what is left behind is cancelled, and loads on return', async () => {
    const release = site.hold();
    await open('image/List');
    await downloading().toContain(0);
    await show('#i40');
    await statusOf('#i0').toBe('waiting');
    await statusOf('#i40').toBe('loading');
    if (stopsTransfers)
      await expect.poll(() => requested((request) => request.aborted)).toEqual(expect.arrayContaining([0, 1]));
    release();
    await show('#i0');
    await statusOf('#i0').toBe('loaded');
  });

  test("hydration leaves the browser's downloads alone, and takes over the rest", async () => {
    const release = site.hold();
    await open('image/List', {}, { ssr: true, paused: true });
    await downloading().toContain(1);
    await tab.evaluate(() => window.start());
    await statusOf('#i40').toBe('waiting');
    await settled();
    // While the viewport loads, hydration adds nothing.
    expect(requested()).not.toContain(5);
    expect(requested((request) => request.aborted)).toEqual([]);
    release();
    await statusOf('#i1').toBe('loaded');
    expect(requested().filter((index) => index < 2)).toEqual([0, 1]);
    await show('#i40');
    await statusOf('#i40').toBe('loaded');
  });

  test('a load before hydration calls onLoad once', async () => {
    await open('image/One', {}, { ssr: true, paused: true });
    await expect.poll(color).toBe('blue');
    await tab.evaluate(() => window.start());
    await statusOf('img').toBe('loaded');
    await settled();
    expect([await events(), site.names()]).toEqual([['load /media/a.png'], ['a.png']]);
  });

  for (const css of ['', 'img{width:50%;height:auto}', 'img{max-width:100%;height:auto;display:block}']) {
    test(`the box keeps its size through loading, retries and failure, with the rule "${css}"`, async () => {
      site.fail(/a\.png/);
      await open('image/One', { alt: 'long '.repeat(300), retries: 1 }, { css, paused: true });
      await tab.evaluate(() => {
        window.start();
        window.tops = new Set();
        const record = () => {
          window.tops.add(document.getElementById('below').offsetTop);
          requestAnimationFrame(record);
        };
        requestAnimationFrame(record);
      });
      await statusOf('img').toBe('failed');
      await update({ src: '/media/b.png' });
      await statusOf('img').toBe('loaded');
      await settled();
      const tops = await tab.evaluate(() => [...window.tops]);
      expect(tops).toHaveLength(1);
      expect(tops[0]).toBeGreaterThan(300);
    });
  }

  test('two failures are retried', async () => {
    site.fail(/./, 2);
    await open('image/One');
    await statusOf('img').toBe('loaded');
    expect([await events(), site.names().length]).toEqual([['load /media/a.png'], 3]);
  });

  test('a third failure calls onError once', async () => {
    site.fail(/./);
    await open('image/One');
    await statusOf('img').toBe('failed');
    expect([await events(), site.names().length]).toEqual([['error'], 3]);
  });

  test('a video requests nothing until near, and then plays', async () => {
    await open('media/Video', { above: 3000, src: '/media/a.webm', autoPlay: true, muted: true });
    await settled();
    expect(site.names()).toEqual([]);
    await show('video');
    await expect.poll(() => tab.evaluate(() => window.forwarded.currentTime)).toBeGreaterThan(0);
  });

  test('a chunk that failed loads on retry', async () => {
    const mend = site.fail(/chunk/);
    await open('hooks/Split');
    await tab.evaluate(() => scrollTo(0, 3000));
    await expect.poll(() => tab.evaluate(() => document.querySelectorAll('button').length)).toBe(2);
    mend();
    await tab.evaluate(() => document.querySelector('button').click());
    await expect.poll(() => tab.evaluate(() => document.body.innerText)).toContain('From the chunk');
  });

  for (const layout of ['rows', 'masonry', 'grid']) {
    test(`the ${layout} gallery is laid out in the server's HTML, and hydration moves nothing`, async () => {
      await open('gallery/Gallery', { layout, count: 12 }, { ssr: true, paused: true });
      const boxes = () =>
        tab.evaluate(() => [...document.images].map((image) => image.getBoundingClientRect().toJSON()));
      const served = await boxes();
      const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      expect(served.filter((a) => a.width < 100 || served.some((b) => overlap(a, b)))).toEqual([]);
      expect(served[1].top).toBe(served[0].top);
      await tab.evaluate(() => window.start());
      await statusOf('img').toBe('loaded');
      const moves = (await boxes()).map(({ x, y }, index) => Math.hypot(x - served[index].x, y - served[index].y));
      expect(Math.max(...moves)).toBeLessThan(0.1);
    });
  }

  test('a same-origin frame that fails shows its fallback, where the engine tells the status', async () => {
    site.fail(/./);
    await open('media/Frame', { fallback: 'Gone' });
    await statusOf('span[data-status]').toBe(visit.engine === 'webkit' ? 'loaded' : 'failed');
  });

  test('a frame goes where the usual embed wrapper puts a plain one', async () => {
    await open(
      'pages/Embed',
      { wrapper: 'embed' },
      {
        css: '.embed{position:relative;padding-top:50%}.embed iframe{position:absolute;inset:0;width:100%;height:100%}',
      },
    );
    await expect.poll(() => tab.evaluate(() => document.querySelector('#ours iframe')?.offsetHeight)).toBe(400);
    expect(await tab.evaluate(() => document.getElementById('ours').offsetHeight)).toBe(400);
  });

  test('a closed details element loads nothing until it opens', async () => {
    await open('pages/Details');
    await settled();
    expect(site.names()).toEqual([]);
    await tab.evaluate(() => document.querySelector('summary').click());
    await expect.poll(() => [...new Set(site.names())].sort()).toEqual(['a.html', 'a.png', 'a.webm']);
  });
});
