// What an image says of itself and shows of itself. The oracle is a plain lazy image in the same state of loading.
import { test } from '@playwright/test';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, pixelOf, RED_THUMBNAIL } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';

const file = (name, scale = 1) => `/media/SIDE-${name}.png?w=${40 * scale}&h=${30 * scale}`;
const CANDIDATES = [
  {},
  { srcSet: `${file('1x')} 1x, ${file('2x', 2)} 2x` },
  { srcSet: `${file('narrow')} 40w, ${file('wide', 4)} 160w`, sizes: '40px' },
  { sources: [{ type: 'image/png', srcSet: file('source') }] },
];
const CASES = fc
  .sample(fc.tuple(fc.constantFrom(...CANDIDATES), fc.constantFrom('', '#dark'), fc.boolean()), {
    seed: 1,
    numRuns: 24,
  })
  .map(([candidates, hash, isCors]) => ({
    src: file('src') + hash,
    alt: '',
    width: 40,
    height: 30,
    crossOrigin: isCors ? 'anonymous' : undefined,
    ...candidates,
  }));

/** Runs in the page. */
function states() {
  const stateOf = (image) => ({
    src: image.src.replace(/ours|plain/, ''),
    isDark: image.matches('[src$="#dark"]'),
    complete: image.complete,
    size: [image.naturalWidth, image.naturalHeight],
    // Engines differ on when a picture that has not arrived gets its address.
    currentSrc: image.naturalWidth
      ? image.currentSrc.replace(/ours|plain|#.*/g, '')
      : image.currentSrc.startsWith('data:'),
  });
  const pairs = [...document.querySelectorAll('.pair')].map((pair) => [...pair.querySelectorAll('img')].map(stateOf));
  return { ours: pairs.map(([ours]) => ours), plain: pairs.map(([, plain]) => plain) };
}

inEachEngine((visit) => {
  const { run } = visit;
  const until = (script) => expect.poll(() => run(script));
  const statuses = () =>
    until(() => [...new Set([...document.querySelectorAll('img[data-status]')].map((each) => each.dataset.status))]);
  const events = () => until(() => window.events);
  const color = () => expect.poll(() => visit.colorAt(200, 40));
  async function expectSameStates() {
    await visit.settled();
    const { ours, plain } = await run(states);
    expect(ours).toEqual(plain);
  }

  for (const outcome of ['loaded', 'failed']) {
    for (const ssr of [false, true]) {
      test(`waiting, loading and ${outcome} images answer as plain ones do, ${ssr ? 'served' : 'client'}`, async () => {
        const release = visit.site.hold();
        if (outcome === 'failed') visit.site.fail(/./);
        await visit.open('tools/Pairs', { cases: CASES }, { ssr });
        await statuses().toEqual(['waiting']);
        await expectSameStates();
        await run(() => {
          window.decoded = [];
          for (const image of document.querySelectorAll('[data-status]')) {
            image.decode().then(
              () => window.decoded.push(image.naturalWidth),
              ({ name }) => window.decoded.push(name),
            );
          }
          scrollTo(0, 12000);
        });
        await statuses().toEqual(['loading']);
        await expectSameStates();
        expect(await run(() => window.decoded)).toEqual([]);
        release();
        await statuses().toEqual([outcome]);
        await until(() => [...document.images].every((image) => image.complete)).toBe(true);
        await expectSameStates();
        await until(() => window.decoded).toEqual(CASES.map(() => (outcome === 'loaded' ? 40 : 'EncodingError')));
      });
    }
  }

  test('imagesLoaded waits for the pictures', async () => {
    const release = visit.site.hold();
    await visit.open('tools/Article');
    await run(
      () =>
        void window.tools.imagesLoaded.then((tool) =>
          tool.default(document.body).on('done', () => window.events.push('done')),
        ),
    );
    await expect.poll(() => visit.site.names().length).toBeGreaterThan(0);
    await visit.settled();
    await events().toEqual([]);
    release();
    await events().toEqual(['done']);
  });

  test('Viewer.js opens a picture that is still waiting', async () => {
    await visit.open('tools/Article');
    await run(
      () =>
        void window.tools.Viewer.then((tool) =>
          new tool.default(document.querySelector('article'), { transition: false, navbar: false }).view(5),
        ),
    );
    await until(() => document.querySelector('.viewer-canvas img')?.naturalWidth).toBeGreaterThan(0);
    expect(await run(() => document.querySelector('.viewer-canvas img').currentSrc)).toContain('/media/5.png');
  });

  test('Readability finds every picture of a served article', async () => {
    await visit.open('tools/Article', {}, { ssr: true });
    await visit.settled();
    const html = await run(() => new window.tools.Readability(document.cloneNode(true)).parse().content);
    expect(html.match(/srcset="[^"]*\/media\/\d\.png/g)).toHaveLength(6);
    expect(html).not.toContain('data:');
  });

  test('onError can work out another address from the one that failed', async () => {
    visit.site.fail(/large/);
    await visit.open('tools/Shrinks');
    await events().toEqual(['load /media/a-small.png']);
  });

  for (const [status, above] of Object.entries({ waiting: 9000, loaded: 0 })) {
    test(`a picture that a script sets on a ${status} image fires onLoad`, async () => {
      await visit.open('image/One', { above });
      await statuses().toEqual([status]);
      await run(() => void (window.forwarded.src = '/media/b.png'));
      await visit.show('img');
      await events().toEqual([...(status === 'loaded' ? ['load /media/a.png'] : []), 'load /media/b.png']);
      await statuses().toEqual(['loaded']);
    });
  }

  test('dropping crossOrigin loads again', async () => {
    await visit.open('tools/DropsCors', { src: `${visit.site.origin.replace('127.0.0.1', 'localhost')}/media/a.png` });
    await events().toEqual(['load']);
  });

  test('a failed picture draws its alt text, as text, in its own box', async () => {
    visit.site.fail(/./);
    await visit.open(
      'image/One',
      { alt: '</div> & █████\u0001\uffff', retries: 0 },
      { css: 'img{color:red;font-size:30px}' },
    );
    await statuses().toEqual(['failed']);
    const redPixels = async () => {
      const pixels = await sharp(await visit.tab.screenshot())
        .removeAlpha()
        .raw()
        .toBuffer();
      return pixels.filter((value, at) => at % 3 === 0 && value > 200 && pixels[at + 1] < 80).length;
    };
    await expect.poll(redPixels).toBeGreaterThan(300);
    expect(await run(() => [window.forwarded.offsetWidth, window.forwarded.offsetHeight])).toEqual([400, 300]);
  });

  for (const [color, ground] of [
    ['black', 'white'],
    ['oklch(1 0 0)', 'black'],
  ]) {
    test(`alt text in ${color} lies on ${ground}, and the placeholder shows around it`, async () => {
      visit.site.fail(/./);
      const props = { alt: '█\u00a0\u00a0\u00a0\u00a0.', thumbnail: RED_THUMBNAIL, retries: 0 };
      await visit.open('image/One', props, { css: `img{color:${color};font:40px monospace}` });
      await statuses().toEqual(['failed']);
      const colorsAt = async (...lefts) => {
        const screen = await visit.tab.screenshot();
        return Promise.all(lefts.map((left) => pixelOf(screen, left, 25)));
      };
      const text = ground === 'white' ? 'black' : 'white';
      await expect.poll(() => colorsAt(14, 70, 350)).toEqual([text, ground, 'red']);
    });
  }

  test('a smaller file outlasts the failure of a large one', async () => {
    visit.site.fail(/^large/);
    const srcSet = '/media/small.png?color=lime 400w, /media/large.png 1600w';
    await visit.open('image/One', { srcSet, sizes: '400px', thumbnail: RED_THUMBNAIL, fallback: 'Gone', retries: 0 });
    await statuses().toEqual(['loaded']);
    await run(() => window.update({ version: 2, sizes: '1600px' }));
    await statuses().toEqual(['failed']);
    await expect.poll(async () => pixelOf(await visit.tab.screenshot(), 200, 150)).toBe('green');
  });

  for (const [name, next] of Object.entries({
    src: { src: '/media/new.png' },
    sources: { sources: [{ type: 'image/png', srcSet: '/media/new.png' }] },
  })) {
    test(`keepPrevious shows a revoked blob until the new ${name} is there`, async () => {
      const release = visit.site.hold(/^new/);
      const color = () => expect.poll(async () => pixelOf(await visit.tab.screenshot(), 200, 150));
      await visit.open('image/One', { src: null, keepPrevious: true, thumbnail: RED_THUMBNAIL });
      await run(async () => {
        window.blob = URL.createObjectURL(await (await fetch('/media/old.png?color=lime')).blob());
        window.update({ src: window.blob });
      });
      await statuses().toEqual(['loaded']);
      await visit.tab.evaluate((next) => {
        URL.revokeObjectURL(window.blob);
        window.update({ src: '/media/new.png', ...next });
      }, next);
      await statuses().toEqual(['loading']);
      await visit.settled();
      await color().toBe('green');
      release();
      await color().toBe('blue');
    });
  }

  for (const [name, props] of Object.entries({
    src: { src: '/media/part.jpg?no-store' },
    sources: { sources: [{ type: 'image/jpeg', srcSet: '/media/part.jpg?no-store 400w' }] },
  })) {
    test(`a picture draws as it arrives, with one request and in one box: ${name}`, async () => {
      const noise = { type: 'gaussian', mean: 128, sigma: 60 };
      const blue = sharp({ create: { width: 400, height: 300, channels: 3, background: 'blue', noise } }).linear(
        [0.1, 0.1, 0.1],
        [0, 0, 220],
      );
      visit.site.provide(
        '/media/part.jpg',
        'image/jpeg',
        await blue.jpeg({ progressive: true, quality: 98 }).toBuffer(),
      );
      visit.site.stall(/part/, 0.8);
      await visit.open(
        'image/One',
        { ...props, thumbnail: RED_THUMBNAIL },
        { paused: true, css: 'img{width:auto;height:auto}' },
      );
      await run(() => {
        window.start();
        window.widths = new Set();
        const record = () => {
          window.widths.add(window.forwarded.offsetWidth);
          requestAnimationFrame(record);
        };
        requestAnimationFrame(record);
      });
      await until(() => window.forwarded.style.content).toBe('');
      await until(() => window.forwarded.naturalWidth).toBe(400);
      // docs/browsers.md has this limit.
      if (visit.engine !== 'webkit') await color().toBe('blue');
      await statuses().toEqual(['loading']);
      expect([visit.site.names(), await run(() => [...window.widths])]).toEqual([['part.jpg'], [400]]);
    });
  }

  test('a smaller candidate that has loaded stands in for the placeholder', async () => {
    visit.site.hold(/large/);
    const srcSet = '/media/small.png?color=lime 400w, /media/large.png 1200w';
    await visit.open('tools/TileAndLarge', { srcSet, width: 1200, height: 900, thumbnail: RED_THUMBNAIL });
    await statuses().toEqual(['loaded']);
    await run(() => window.update({ isOpen: true }));
    await expect.poll(async () => pixelOf(await visit.tab.screenshot(), 600, 300)).toBe('green');
    expect(visit.site.names()).toEqual(['small.png', 'large.png']);
  });

  test("in the user's own <picture> only what is near is fetched, also after its sources change", async () => {
    await visit.open('tools/OwnPictures');
    await statuses().toEqual(['loaded', 'waiting']);
    await visit.settled();
    expect(visit.site.names()).toEqual(['source-0.png']);
    await run(() => window.update({ name: 'other' }));
    await until(() => document.images[0].currentSrc).toContain('other-0');
    await run(() => document.images[1].scrollIntoView());
    await until(() => document.images[1].currentSrc).toContain('other-1');
    await expect.poll(visit.site.names).toEqual(['source-0.png', 'other-0.png', 'other-1.png']);
  });

  for (const [control, page] of [
    ['a', 'linked.html'],
    ['button', 'sent.html'],
  ]) {
    test(`a named frame that has not loaded is the target of <${control}>`, async () => {
      await visit.open('tools/Target', {}, { ssr: true });
      await visit.settled();
      await run((control) => document.querySelector(control).click(), control);
      await until(() => document.querySelector('span[data-status]').dataset.status).toBe('loaded');
      await run(() => document.querySelector('iframe').scrollIntoView());
      await visit.settled();
      expect(await run(() => document.querySelector('iframe').contentDocument.URL)).toContain(page);
      expect(visit.site.names()).toEqual([page]);
    });
  }

  test('a named frame that nothing aims at loads its own address, with no history entry', async () => {
    await visit.open('tools/Target');
    const length = await run(() => history.length);
    await run(() => document.querySelector('iframe').scrollIntoView());
    await until(() => window.frames.view.location.pathname).toBe('/media/own.html');
    expect(await run(() => history.length)).toBe(length);
  });
});
