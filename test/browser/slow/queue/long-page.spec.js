import fc from 'fast-check';
import { expect, test } from '../../../support/browser/fixtures.js';
import { COUNT_RESOURCES } from '../../../support/browser/resources.js';

const COUNT = 10_000;

/** Runs in the page. Each change is undone by the next one of its kind. */
function change([kind, a, b]) {
  const grid = document.getElementById('grid');
  const tiles = [...grid.children];
  const shown = tiles.filter((tile) => tile.getClientRects().length);
  const pick = (number) => shown[number % shown.length];
  const toScreen = (tile) => `0 ${100 - tile.getBoundingClientRect().top}px`;
  const sheet = (window.sheet ??= document.head.appendChild(document.createElement('style')));
  ({
    filter: () => tiles.forEach((tile, index) => tile.classList.toggle('out', (index * 7 + a) % ((b % 40) + 1) > 0)),
    filterByRule() {
      while (sheet.sheet.cssRules.length) sheet.sheet.deleteRule(0);
      sheet.sheet.insertRule(`#grid > :nth-child(-n+${a % 150}) { display: none !important }`);
    },
    reverse: () => grid.append(...tiles.reverse()),
    moveOne: () => shown.find((tile) => tile.getBoundingClientRect().top > 0)?.before(pick(a)),
    transformAll() {
      grid.style.translate = '';
      grid.style.translate = toScreen(pick(a));
    },
    transformOne() {
      pick(a).style.translate = '';
      pick(a).style.translate = toScreen(pick(a));
    },
    anchor: () => (location.hash = pick(a).id),
  })[kind]();
}

/** Runs in the page. Plain geometry says what is on screen; this lists those of them that have not started. */
function idleOnScreen() {
  return [...document.getElementById('grid').children]
    .filter((tile) => {
      const { top, bottom } = tile.getBoundingClientRect();
      return (
        bottom > 1 &&
        top < innerHeight - 1 &&
        (tile.dataset.status === 'waiting' || tile.querySelector('.lazyload-placeholder'))
      );
    })
    .map((tile) => tile.id);
}

const KINDS = [
  'filter',
  'filterByRule',
  'reverse',
  'moveOne',
  'transformAll',
  'transformOne',
  'anchor',
  'resize',
  'end',
];

for (const [kind, scroller, seed] of [
  ['LazyImage', false, 1],
  ['LazyImage', true, 2],
  ['LazyLoad', false, 3],
]) {
  test(`${kind}${scroller ? ' in a scroller' : ''}: whatever comes into view starts within 250 ms @slow`, async ({
    page,
    reader,
  }) => {
    test.slow();
    // The page's clock stands still but for the 250 ms granted, so a slow machine cannot fail this or pass it.
    await page.clock.install({ time: 0 });
    await reader.open(
      'long/Grid',
      { count: COUNT, kind, scroller },
      { production: true, strict: false, css: '.out{display:none!important}' },
    );
    await page.clock.pauseAt(600_000);
    const [first, second] = fc.sample(fc.shuffledSubarray(KINDS, { minLength: KINDS.length }), { seed, numRuns: 2 });
    const numbers = fc.sample(fc.tuple(fc.nat(COUNT), fc.nat(COUNT)), {
      seed,
      numRuns: 2 * KINDS.length,
      unbiased: true,
    });
    for (const [index, name] of [...first, ...second].entries()) {
      const step = [name, ...numbers[index]];
      if (name === 'resize')
        await page.setViewportSize({ width: 320 + (step[1] % 1300), height: 400 + (step[2] % 500) });
      else if (name !== 'end') await page.evaluate(change, step);
      else if (scroller) await page.evaluate('scroller.scrollTo(0, 1e8)');
      else await page.evaluate('scrollTo(0, 1e8)');
      for (let slice = 0; slice < 5; slice++) await page.clock.runFor(50).then(reader.rendered);
      await expect.poll(() => page.evaluate(idleOnScreen), String(step)).toEqual([]);
    }
  });
}

for (const kind of ['LazyImage', 'LazyLoad']) {
  test(`${kind}: only a window is observed, and the End key loads the end`, async ({ page, reader }) => {
    const before = `window.observed = 0; for (const [name, step] of [['observe', 1], ['unobserve', -1]]) {
      const original = IntersectionObserver.prototype[name];
      IntersectionObserver.prototype[name] = function (target) { observed += step; original.call(this, target) } }`;
    await reader.open('long/Grid', { count: COUNT, kind }, { production: true, before });
    await page.keyboard.press('End');
    await expect(page.locator(`#t${COUNT - 1}`)).toBeInViewport();
    await expect.poll(() => page.evaluate(idleOnScreen)).toEqual([]);
    expect(await page.evaluate('observed')).toBeLessThan(200);
  });

  test(`${kind}: three rounds of mounting leave no observer, listener, timer or element @slow`, async ({
    page,
    reader,
  }) => {
    test.slow();
    await reader.open('long/Grid', { count: 0, kind }, { production: true, strict: false, before: COUNT_RESOURCES });
    await page.evaluate('window.gone = []');
    for (let round = 0; round < 3; round++) {
      await reader.update({ count: COUNT });
      await page.evaluate(() => window.gone.push(new WeakRef(document.getElementById('t5000'))));
      expect(await page.evaluate('resources().MutationObserver')).toBe(1);
      await reader.update({ count: 0 });
    }
    await expect.poll(() => page.evaluate('resources()')).toEqual({});
    // React keeps the previous tree until the next render.
    await reader.update({});
    await expect
      .poll(() => page.requestGC().then(() => page.evaluate('gone.filter((ref) => ref.deref()).length')))
      .toBe(0);
  });
}

test('a long page at rest has no timer, and a busy CSS variable makes it measure few boxes', async ({
  page,
  reader,
}) => {
  const before = `${COUNT_RESOURCES}; window.measured = 0; const measure = Element.prototype.getBoundingClientRect;
    Element.prototype.getBoundingClientRect = function () { measured++; return measure.call(this) }`;
  await reader.open('long/Grid', { count: 3000, kind: 'LazyImage' }, { production: true, before });
  await expect(page.locator('#t2999')).toHaveJSProperty('loading', 'eager');
  await reader.settled();
  await expect.poll(() => page.evaluate('Object.keys(resources())').then(String)).not.toMatch(/timer|interval|frame/);

  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(600_000);
  await page.evaluate('measured = 0');
  for (let tenth = 0; tenth < 20; tenth++) {
    await page.evaluate((tenth) => document.documentElement.style.setProperty('--progress', tenth), tenth);
    await page.clock.runFor(100);
  }
  const perSecond = (await page.evaluate('measured')) / 2;
  expect([perSecond > 0, perSecond < 1500], String(perSecond)).toEqual([true, true]);
});

test('a class on <html> that shows one image of a long page loads it @slow', async ({ page, reader }) => {
  const css = '#t1234{display:none!important}.open #t1234{display:block!important;position:fixed;top:0}';
  await reader.open('long/Grid', { count: 3000, kind: 'LazyImage' }, { production: true, css });
  await expect(page.locator('#t1234')).toHaveJSProperty('loading', 'eager');
  await reader.settled();
  await page.evaluate(() => document.documentElement.classList.add('open'));
  await expect(page.locator('#t1234')).toHaveAttribute('data-status', 'loaded');
});
