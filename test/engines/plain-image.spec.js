// What the replacement for next/image adds to it. test/package compares the two.
import { test } from '@playwright/test';
import { expect, RED_THUMBNAIL } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';

const isImage = ({ name }) => name.endsWith('.jpg');

inEachEngine((visit) => {
  const { open, settled, update, events, statusOf, run } = visit;
  const color = () => expect.poll(() => visit.colorAt(200, 150));
  const boxOf = (selector) =>
    run((selector) => {
      const element = document.querySelector(selector);
      return element && [element.offsetWidth, element.offsetHeight];
    }, selector);

  test('a failure before hydration is tried again, and listeners hear only of the outcome', async () => {
    visit.site.fail(/0/, 2);
    await open('plain/List', { thumbnail: RED_THUMBNAIL }, { ssr: true, paused: true });
    await expect.poll(() => run(() => window.i0.complete && !!window.i0.currentSrc)).toBe(true);
    await run(() => window.start());
    await statusOf('img').toBe('loaded');
    await settled();
    expect([await events(), visit.site.names().length]).toEqual([['load 0.jpg'], 3]);
    expect(await run(() => window.i0.style.backgroundImage + window.i0.style.content)).toBe('');
  });

  for (const style of [{}, { width: '40%', height: 'auto' }, { display: 'block', maxWidth: '100%', height: 'auto' }]) {
    test(`a failed or missing image's fallback has its box, until a new source comes: ${JSON.stringify(style)}`, async () => {
      visit.site.fail(/0/);
      await open('plain/List', { fallback: 'None', retries: 0, style }, { css: '#root{width:1000px}' });
      await expect.poll(events).toEqual(['error']);
      await expect.poll(() => boxOf('span')).toEqual([400, 300]);
      await update({ src: '' });
      await settled();
      expect(await boxOf('span')).toEqual([400, 300]);
      await update({ src: '/media/b.jpg' });
      await color().toBe('blue');
      await expect.poll(events).toEqual(['error', 'load b.jpg']);
      expect(await boxOf('span')).toBeFalsy();
    });
  }
});

inEachEngine(
  (visit) => {
    const { open, settled, update, events, statusOf, show, run } = visit;
    const color = () => expect.poll(() => visit.colorAt(200, 150));

    test('the placeholder shows for the first source, and the image stays for the next', async () => {
      const release = visit.site.hold(/0\./);
      await open('plain/List', { thumbnail: RED_THUMBNAIL }, { inChunks: true });
      await color().toBe('red');
      release();
      await statusOf('img').toBe('loaded');
      const releaseNext = visit.site.hold(/next/);
      await update({ src: '/media/next.jpg?color=lime' });
      await settled();
      await color().toBe('blue');
      releaseNext();
      await expect.poll(events).toEqual(['load 0.jpg', 'load next.jpg?color=lime']);
      expect(visit.site.names().filter((name) => /take-over|images/.test(name))).toEqual([]);
    });

    test('onError may set another source', async () => {
      visit.site.fail(/0/);
      await open('plain/List', { retries: 0, replacement: '/media/other.jpg' });
      await expect.poll(events).toEqual(['error', 'load other.jpg']);
      await statusOf('img').toBe('loaded');
    });

    for (const ssr of [true, false]) {
      test(`a long page gets the scheduler, which cancels what is scrolled past; ssr: ${ssr}`, async () => {
        const release = visit.site.hold(/^0\./);
        await open('plain/List', { count: 60, thumbnail: RED_THUMBNAIL }, { ssr, inChunks: true });
        await expect.poll(() => visit.site.names()).toContainEqual(expect.stringMatching(/^images-/));
        await settled();
        await color().toBe('red');
        await show('#i40');
        await expect.poll(() => visit.site.names(({ aborted }) => aborted)).toContain('0.jpg');
        release();
        await statusOf('#i40').toBe('loaded');

        // A new source for an image that has loaded, and for one that is held back.
        await update({ name: '-new' });
        await expect.poll(events).toContain('load 40-new.jpg');
        await show('#i20');
        await expect.poll(events).toContain('load 20-new.jpg');
        await settled();
        const heard = await events();
        expect(heard.filter((event, index) => heard.indexOf(event) !== index || event.includes('gif'))).toEqual([]);
        expect(visit.site.names(isImage)).not.toContain('59-new.jpg');
      });
    }

    test('without the late code, a long page loads as a short one', async () => {
      visit.site.fail(/take-over/);
      await open('plain/List', { count: 60 }, { inChunks: true });
      await show('#i40');
      await statusOf('#i40').toBe('loaded');
    });

    test('a preview shows, in server HTML and after it', async () => {
      visit.site.hold(/jpg/);
      const preview = '/media/preview.png?color=lime';
      await open('plain/List', { preview, priority: true, loading: undefined }, { ssr: true, paused: true });
      await color().toBe('green');
      await run(() => window.start());
      await settled();
      await color().toBe('green');
      await open('plain/List', { preview }, { inChunks: true });
      await color().toBe('green');
    });
  },
  ['chromium'],
);
