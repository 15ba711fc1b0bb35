// The oracle is the loaded plain element, in the same markup and under the same rules.
import { test } from '@playwright/test';
import { expect } from '../support/browser/fixtures.js';
import { inEachEngine } from '../support/browser/in-engines.js';
import { differingLayouts, generateLayouts, LAYOUT_CSS } from '../support/browser/layouts.js';

const KINDS = ['src', 'densities', 'sizes', 'widths', 'sources'];
const COUNT = 330;
test.describe.configure({ timeout: 180_000 });

inEachEngine((visit) => {
  const { run } = visit;
  const statuses = (selector = '.ours') =>
    expect.poll(
      () =>
        run(
          (selector) => [
            ...new Set([...document.querySelectorAll(`${selector} :is(img,video)`)].map((each) => each.dataset.status)),
          ],
          selector,
        ),
      { timeout: 60_000 },
    );
  // WebKit rounds lines and cells to whole pixels, so a sixty-fourth of one in each of two pictures can become two.
  const differences = (side) => run(differingLayouts, { side, tolerance: visit.engine === 'webkit' ? 2 : 0.5 });
  const loadAll = () => run(() => void window.lazylens.loadAll());
  const plainHasLoaded = () =>
    [...document.querySelectorAll('.plain :is(img,video)')].every((each) => each.naturalWidth || each.videoWidth);

  /** When the ratio of a plain image or video changes, WebKit may keep its flex row as tall as it was. */
  const layOutAnew = (cells) =>
    run((cells) => document.querySelectorAll(cells).forEach((cell) => cell.replaceChildren(...cell.children)), cells);

  async function open(layouts, props, options) {
    await visit.open('layouts/Layouts', { layouts, ...props }, { css: LAYOUT_CSS, production: true, ...options });
    await expect.poll(() => run(plainHasLoaded), { timeout: 60_000 }).toBe(true);
  }
  async function expectSameBoxes(layouts, state) {
    await visit.settled();
    const differing = await differences('ours');
    const described = differing.map((each) => JSON.stringify({ ...layouts[each.index], ...each }));
    expect.soft(described.slice(0, 5), `${differing.length} of ${layouts.length} differ while ${state}`).toEqual([]);
  }

  for (const [seed, how] of ['client-rendered', 'hydrated', 'lazyImages'].entries()) {
    test(`${how}: waiting, cancelled, loading and loaded images lie where plain ones do`, async () => {
      const markup = how === 'lazyImages';
      const layouts = generateLayouts(seed, COUNT, markup ? KINDS.slice(0, 4) : KINDS);
      const release = visit.site.hold(/^ours/);
      await open(layouts, { markup }, { ssr: how === 'hydrated' });
      if (markup) await run(() => void window.lazylens.lazyImages());
      await statuses().toEqual(['waiting']);
      await expectSameBoxes(layouts, 'waiting');
      await run(() => scrollTo(0, 12000));
      await statuses().toContain('loading');
      await run(() => scrollTo(0, 0));
      await statuses().toEqual(['waiting']);
      await expectSameBoxes(layouts, 'cancelled');
      await loadAll();
      await statuses().toEqual(['loading']);
      await expectSameBoxes(layouts, 'loading');
      release();
      await statuses().toEqual(['loaded']);
      await expectSameBoxes(layouts, 'loaded');
      expect(
        await run(() => [...document.querySelectorAll('.ours img')].filter((image) => image.style.length).length),
      ).toBe(0);
    });
  }

  test('without the scheduler, waiting and loading images lie where loaded plain ones do', async () => {
    const layouts = generateLayouts(7, COUNT / 3, KINDS);
    visit.site.hold(/^ours/);
    // As on a short page. The request that fails is reported to the console alone.
    visit.site.fail(/^images-/);
    await open(layouts, {}, { inChunks: true });
    await expect
      .poll(() =>
        run(() =>
          [...document.querySelectorAll('.ours img')].every(
            ({ style, loading }) => style.content || loading === 'eager',
          ),
        ),
      )
      .toBe(true);
    await expectSameBoxes(layouts, 'waiting');
    await loadAll();
    await statuses().toEqual(['loading']);
    await expectSameBoxes(layouts, 'loading');
  });

  for (const fallback of [undefined, 'No picture']) {
    test(`${fallback ? 'fallbacks' : 'failed images'} lie where loaded plain ones do`, async () => {
      // Firefox sizes a table cell, or a wrapper around a percentage, otherwise for a span. docs/image.md has this limit.
      const isKnownLimit = ({ parent, wrapped, rule }) =>
        fallback &&
        visit.engine === 'firefox' &&
        (parent === 'table' || (wrapped && ['w-half', 'float-right'].includes(rule)));
      const layouts = generateLayouts(3, fallback ? COUNT / 3 : COUNT, KINDS).filter((layout) => !isKnownLimit(layout));
      visit.site.fail(/^ours/);
      await open(layouts, { retries: 0, fallback });
      await loadAll();
      await statuses().toEqual(['failed']);
      await expectSameBoxes(layouts, 'failed');
    });
  }

  test('once loaded, a wrong width and height do what they do on a plain image', async () => {
    const layouts = generateLayouts(4, COUNT / 3, ['guessed']);
    await open(layouts);
    await loadAll();
    await statuses().toEqual(['loaded']);
    await layOutAnew('.cell');
    await expectSameBoxes(layouts, 'loaded');
  });

  test('server HTML is right wherever a plain lazy image is', async () => {
    const layouts = generateLayouts(5, COUNT, KINDS);
    visit.site.hold(/^(ours|lazy)/);
    await open(layouts, { sides: ['plain', 'ours', 'lazy'] }, { ssr: true, paused: true });
    const plainIsWrong = (await differences('lazy')).map(({ index }) => index);
    const worse = (await differences('ours')).filter(({ index }) => !plainIsWrong.includes(index));
    expect(worse.map((each) => JSON.stringify({ ...layouts[each.index], ...each }))).toEqual([]);
  });

  test('waiting and loading videos lie where loaded plain ones do', async () => {
    const layouts = generateLayouts(6, 60, ['video'])
      .filter(({ size }) => size[0] % 2 === 0 && size[0] < 1000)
      .slice(0, 24);
    visit.site.hold(/^ours/);
    await open(layouts);
    await layOutAnew('.plain');
    await statuses().toEqual(['waiting']);
    await expectSameBoxes(layouts, 'waiting');
    await run(() => scrollTo(0, 12000));
    await statuses().toContain('loading');
    await expectSameBoxes(layouts, 'loading');
  });
});
