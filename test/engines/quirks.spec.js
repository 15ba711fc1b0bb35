// Single cases that each engine could get wrong, and which test/browser does not have.
import { test } from '@playwright/test';
import { expect } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';

const candidates = (name) => [200, 500, 1200].map((width) => `/media/${name}-${width}.png ${width}w`).join();

inEachEngine((visit) => {
  const { run, update, events, show, statusOf } = visit;

  test('a gallery fills a parent that centres it, unless it has a width of its own', async () => {
    const css = '#root{display:flex;flex-direction:column;align-items:center;width:700px}.narrow{width:500px}';
    const box = () => [window.gallery.offsetLeft, window.gallery.offsetWidth];
    for (const layout of ['rows', 'masonry', 'grid']) {
      await visit.open('gallery/Gallery', { layout, count: 12 }, { css });
      await expect.poll(() => run(box), layout).toEqual([0, 700]);
      await update({ className: 'narrow' });
      await expect.poll(() => run(box), layout).toEqual([100, 500]);
    }
  });

  test('a frame adds no history entry, on loading or on a new src', async () => {
    await visit.open('media/Frame', { above: 3000 });
    const length = await run(() => history.length);
    await visit.settled();
    expect(visit.site.names()).toEqual([]);
    await show('[data-status]');
    await expect.poll(events).toEqual(['load']);
    await update({ src: '/media/b.html' });
    await expect.poll(events).toEqual(['load', 'load']);
    expect(await run(() => history.length)).toBe(length);
  });

  test('a poster that fails CORS is left to the browser', async () => {
    visit.site.hold(/webm/);
    const poster = `${visit.site.origin.replace('127.0.0.1', 'localhost')}/media/poster.png?color=lime`;
    await visit.open('media/Video', { src: '/media/a.webm', crossOrigin: 'anonymous', poster });
    await expect.poll(() => run(() => window.forwarded.poster)).toBe(poster);
    if (visit.engine === 'firefox') await expect.poll(() => visit.colorAt(200, 150)).toBe('green');
  });

  test('a picture that may not be stored is still fetched once', async () => {
    await visit.open('image/One', {
      src: '/media/a.png?no-store',
      sources: [{ srcSet: '/media/b.png?no-store 400w' }],
    });
    await statusOf('img').toBe('loaded');
    await update({ src: '/media/c.png?no-store', sources: null });
    await expect.poll(events).toHaveLength(2);
    await visit.settled();
    expect(visit.site.names()).toEqual(['b.png', 'c.png']);
  });

  test('before hydration, an SVG with no width has loaded, and a file that is no image has failed', async () => {
    for (const [name, type, text, status] of [
      ['empty.svg', 'image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>', 'loaded'],
      ['text.png', 'image/png', 'no image', 'failed'],
    ]) {
      visit.site.provide(`/media/${name}`, type, Buffer.from(text));
      await visit.open('image/One', { src: `/media/${name}`, retries: 0 }, { ssr: true, paused: true });
      await expect.poll(() => run(() => document.images[0].complete && !!document.images[0].currentSrc)).toBe(true);
      await run(() => window.start());
      await statusOf('img').toBe(status);
    }
  });

  for (const ssr of [false, true]) {
    test(`a zoomed box gets a file for its drawn size, ${ssr ? 'served' : 'client'}`, async () => {
      await visit.open(
        'image/One',
        { srcSet: candidates('own') },
        { ssr, css: 'p{zoom:3}img{width:300px;height:auto}' },
      );
      await expect.poll(() => run(() => document.images[0].currentSrc)).toMatch(/own-1200/);
    });
  }

  test('an image with an automatic width has its box in the first frame after mounting', async () => {
    visit.site.hold();
    await visit.open('image/One', {}, { paused: true, css: 'img{width:auto;height:auto}' });
    const width = await run(() => {
      window.start();
      return new Promise((resolve) => requestAnimationFrame(() => resolve(window.forwarded.offsetWidth)));
    });
    expect(width).toBe(400);
  });
});
