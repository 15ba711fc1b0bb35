// What is gone costs nothing. Elements and their pictures lie outside the script heap, so the browser counts them.
import { collectPrinted, expect, range, test } from '../../support/browser/fixtures.js';
import { photo } from '../../support/browser/lightbox.js';
import { COUNT_RESOURCES } from '../../support/browser/resources.js';

const PRODUCTION = { production: true, strict: false };
const AT_ONCE = 20;
/** One round ends in each state, which makes 100 mounts. */
const STATES = ['loaded', 'loading', 'failed', 'waiting', 'just-begun'];
const KINDS = `plain src srcSet sizes sources alternates ownPicture native fallback background useInView lazyImages
  LazyLoad InfiniteScroll LazyGallery virtual LightboxGallery LazyVideo LazyIframe`.split(/\s+/);

/** Runs in the page. Locators would leave handles to what they find. */
function countIn(state) {
  const plain = [...document.querySelectorAll('img:not([data-status], [data-status] *)')];
  const isSo = (image) => (image.complete ? (image.naturalWidth ? 'loaded' : 'failed') : 'loading') === state;
  return document.querySelectorAll(`:not([role=group])[data-status=${state}]`).length || plain.filter(isSo).length;
}

/** Does `act` in a tab of its own, as the counts are those of the whole process. */
async function expectNothingLeft({ browser, site }, url, act, warmUp = () => {}) {
  const context = await browser.newContext({ viewport: { width: 1000, height: 600 } });
  const page = await context.newPage();
  collectPrinted(page, site);
  const session = await context.newCDPSession(page);
  const update = (props) => page.evaluate((props) => window.update(props), props);
  async function alive() {
    // React keeps the previous tree until the next render.
    await update({});
    await page.evaluate(() => window.afterReactions());
    await page.requestGC();
    return session.send('Memory.getDOMCounters');
  }

  await page.goto(url);
  await warmUp(page, update);
  const before = await alive();
  await act(page, update);
  // What a page sets up once, such as a stylesheet, may stay.
  const mostGrowth = (now) => Math.max(now.nodes - before.nodes, now.jsEventListeners - before.jsEventListeners);
  await expect.poll(() => alive().then(mostGrowth)).toBeLessThan(AT_ONCE / 2);
  await context.close();
}

for (const kind of KINDS) {
  const tag = kind === 'sources' ? ' @react18' : ' @slow';
  test(`${kind}: 100 mounts leave no node and no listener${tag}`, async ({ browser, site }) => {
    site.fail(/^failed/);
    await expectNothingLeft(
      { browser, site },
      site.url('mounts/Mounts', { kind }, PRODUCTION),
      async (page, update) => {
        for (const state of STATES) {
          const release = state === 'loading' && site.hold(/^loading(?!.*preview)/);
          await update({ count: AT_ONCE, round: state, above: state === 'waiting' ? 9000 : 0 });
          // A frame cannot tell that it has failed.
          const isAwaited = state.startsWith('load') || (state === 'failed' && kind !== 'LazyIframe');
          if (isAwaited) await expect.poll(() => page.evaluate(countIn, state)).toBe(AT_ONCE);
          await update({ count: 0 });
          if (release) release();
        }
      },
    );
  });
}

test('a lightbox that was opened on twenty photos leaves no node and no listener @slow', async ({ browser, site }) => {
  const images = range(0, AT_ONCE).map(photo);
  async function visit(page, update, { path }) {
    const count = (selector) =>
      expect.poll(() => page.evaluate((it) => document.querySelectorAll(it).length, selector));
    await update({ open: path });
    await count('.yarl__slide [data-status=loaded]').toBe(3);
    await update({ open: null });
    await count('.yarl__portal').toBe(0);
  }
  const url = site.url('lightbox/Album', { images, open: null, options: { animation: { fade: 0 } } }, PRODUCTION);
  await expectNothingLeft(
    { browser, site },
    url,
    async (page, update) => {
      for (const image of images.slice(1)) await visit(page, update, image);
    },
    (page, update) => visit(page, update, images[0]),
  );
});

test('a long page stops its survey when few images are left, and those still load', async ({ page, reader }) => {
  await reader.open('image/List', { count: 300, above: 9000 }, { before: COUNT_RESOURCES });
  await expect.poll(() => page.evaluate('resources()')).toMatchObject({ MutationObserver: 1 });
  await reader.update({ count: 1 });
  await expect.poll(() => page.evaluate('resources()')).toEqual({ IntersectionObserver: 2, beforeprint: 1 });
  await reader.scrollTo(9000);
  await expect(page.locator('#i0')).toHaveAttribute('data-status', 'loaded');
});

test('images that have loaded or gone leave their blanks to others', async ({ page, reader }) => {
  const blankOf = () => page.locator('img').evaluate((image) => image.srcset.split(' ')[1]);
  await reader.open('image/One', { above: 9000, offset: 0 });
  for (const version of [0, 1, 2, 3, 4, 5]) {
    await reader.update({ version, width: 1000, height: 1000 - version });
    await expect.poll(blankOf).toBe('1x');
  }
});

test('stopping lazyImages leaves a waiting image as it was written, and a loaded one loaded', async ({
  page,
  reader,
}) => {
  const far = `<picture><source data-srcset="/media/2.png"><img id="far" src="/media/tiny.png" loading="lazy" data-src="/media/3.png" width="400" height="300" alt=""></picture>`;
  await reader.open('image/Empty', {}, { paused: true, css: 'img{display:block;margin-bottom:9000px}' });
  await page.evaluate((far) => {
    document.body.innerHTML = `<img id="near" data-src="/media/1.png" width="400" height="300" alt="">${far}`;
    window.stop = window.lazylens.lazyImages();
  }, far);
  await expect(page.locator('#near')).toHaveAttribute('data-status', 'loaded');
  await page.evaluate('stop()');
  expect(await page.locator('picture').evaluate(({ outerHTML }) => outerHTML)).toBe(far);
  expect(await page.evaluate(() => [...document.images].flatMap(Object.getOwnPropertyNames))).toEqual([]);
  expect(await reader.colorAt(200, 150)).toBe('blue');
});
