import { expect as baseExpect, test as base } from '@playwright/test';
import sharp from 'sharp';
import { solidPng } from '../site/media.js';
import { NO_SCROLL_MARGIN } from './old-browsers.js';
import { startSite } from '../site/site.js';
import { SharedTab } from './tabs.js';

/** Playwright's own pauses between tries grow to a second, which most waits would then overshoot by far. */
export const expect = new Proxy(baseExpect, {
  get(target, name) {
    if (name !== 'poll') return target[name];
    return (read, options) =>
      target.poll(read, { intervals: [20, 20, 50], ...(typeof options === 'string' ? { message: options } : options) });
  },
});

export const RED_THUMBNAIL = `data:image/png;base64,${(await solidPng('red', 4, 3)).toString('base64')}`;
export const SAVE_DATA = `Object.defineProperty(navigator, 'connection', { value: { saveData: true } })`;
export const webpThumbnailOf = async (background, channels) => {
  const webp = sharp({ create: { width: 8, height: 6, channels, background } }).webp();
  return `data:image/webp;base64,${(await webp.toBuffer()).toString('base64')}`;
};
export const RED_HASH = '00TI:j';

/** Names the strong colour of a pixel, so that a failure reads "red, not blue". */
export function colorName([red, green, blue]) {
  const bits = [red, green, blue].map((value) => (value > 180 ? 1 : value < 80 ? 0 : '?')).join('');
  return (
    { 100: 'red', '010': 'green', '001': 'blue', 111: 'white', '000': 'black' }[bits] ?? `rgb(${red} ${green} ${blue})`
  );
}

export const pixelOf = (png, left, top) =>
  sharp(png).extract({ left, top, width: 1, height: 1 }).raw().toBuffer().then(colorName);

/** The test's own site fails only when told to. A development server may drop a connection as it restarts. */
function isExpectedFailure(message, site) {
  const { url } = message.location();
  if (!message.text().startsWith('Failed to load resource')) return false;
  const isOwn = URL.parse(url)?.port === new URL(site.origin).port;
  return isOwn || url.endsWith('/favicon.ico') || !/status of (404|500)/.test(message.text());
}

export function collectPrinted(page, site) {
  page.on('pageerror', (error) => site.printed.push(String(error)));
  page.on('console', (message) => {
    if (!['warning', 'error'].includes(message.type()) || isExpectedFailure(message, site)) return;
    const text = message.text();
    site.printed.push(text.startsWith('Failed to load resource') ? `${text} ${message.location().url}` : text);
  });
}

/** Takes out the lines that a test has caused, of which there must be some. Any other line stays, and fails the test. */
export async function expectPrinted(printed, pattern) {
  await expect.poll(() => printed).toContainEqual(expect.stringMatching(pattern));
  printed.splice(0, Infinity, ...printed.filter((line) => !pattern.test(line)));
}

/** Waits until neither the page nor the server has anything left to do, but for what the test holds back. */
export async function untilSettled(tab, site) {
  const log = () => JSON.stringify(site.requests);
  for (let before; before !== log() || site.requests.some(({ isBeingMade }) => isBeingMade);) {
    before = log();
    await tab.evaluate(() => window.settle());
  }
}

/** lazylens takes a picture that comes within 80 ms for a cached one. */
const SURELY_NOT_CACHED_MS = 100;

/** Waits until a request that is held will count as a slow one. */
export const untilSlow = (site) =>
  expect.poll(() => site.names(({ open, since }) => open && Date.now() - since > SURELY_NOT_CACHED_MS)).not.toEqual([]);

export const test = base.extend({
  react: [19, { option: true }],
  production: [false, { option: true }],
  scrollMargin: [true, { option: true }],

  sharedTab: [
    async ({ browser }, use) => {
      const tab = new SharedTab(browser);
      await use(tab);
      await tab.discard();
    },
    { scope: 'worker' },
  ],

  async page({ sharedTab, viewport, javaScriptEnabled }, use, testInfo) {
    await use(await sharedTab.lend({ viewport, javaScriptEnabled }));
    await sharedTab.takeBack({ viewport }, testInfo.status === 'passed');
  },

  async site({ react, production, scrollMargin }, use) {
    const site = await startSite({ react, production, beforeEveryPage: scrollMargin ? '' : NO_SCROLL_MARGIN });
    await use(site);
    site.close();
  },

  /** Every warning and error of the page and the server. A test that expects some takes them out. */
  printed: [
    async ({ page, site }, use) => {
      collectPrinted(page, site);
      await use(site.printed);
      expect(site.printed).toEqual([]);
    },
    { auto: true },
  ],

  /** What a reader does and sees. */
  async reader({ page, site }, use) {
    const cameras = [];
    const reacted = () => page.evaluate(() => window.afterReactions());
    await use({
      settled: () => untilSettled(page, site),
      frames: (count) => page.evaluate((count) => window.afterFrames(count), count),
      rendered: () => page.evaluate(() => window.afterRendering()),
      open: (...scene) => page.goto(site.url(...scene), { waitUntil: 'domcontentloaded' }),
      /** For a scene that forwards a ref. An update before then would make React 18 give up the server's HTML. */
      hydrated: () => expect.poll(() => page.evaluate(() => Boolean(window.forwarded))).toBe(true),
      start: () => page.evaluate(() => window.start()),
      update: (props) => page.evaluate((props) => window.update(props), props),
      events: () => page.evaluate(() => window.events),
      shift: () => reacted().then(() => page.evaluate(() => window.shift)),
      scrollTo: (top) => page.evaluate((top) => scrollTo(0, top), top).then(reacted),
      colorAt: async (x, y) => pixelOf(await page.screenshot(), x, y),
      /** Films the page. The result gives the colours that one pixel has gone through. */
      async film(x, y) {
        const session = await page.context().newCDPSession(page);
        cameras.push(session);
        const shots = [];
        session.on('Page.screencastFrame', ({ data, sessionId, metadata }) => {
          shots.push({ at: metadata.timestamp, color: pixelOf(Buffer.from(data, 'base64'), x, y) });
          // Frames are encoded in parallel, and so may arrive out of order.
          shots.sort((a, b) => a.at - b.at);
          session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
        });
        await session.send('Page.startScreencast', { format: 'png' });
        await expect.poll(() => shots.length).toBeGreaterThan(0);
        return async () =>
          (await Promise.all(shots.map(({ color }) => color))).filter((color, index, all) => color !== all[index - 1]);
      },
    });
    await Promise.all(cameras.map((session) => session.detach()));
  },
});

/** The end of a title, for a generated test of which `npm test` needs only the main case. */
export const slowUnless = (isMain) => (isMain ? '' : ' @slow');

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
export const numbersOf = (names) => names.map((name) => parseInt(name)).sort((a, b) => a - b);

/** A headless tab is never hidden, so this says that it is. */
export const setTabHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  }, hidden);
