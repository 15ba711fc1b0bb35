import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from '@playwright/test';
import { chromiumLaunchOptions } from '../../setup/programs.js';
import type { LinkSettings } from '../lab/link';
import { DESKTOP, FAST_LINK, SLOW_LINK, visit } from '../lab/visit';
import type { PhotoPage, WidgetPage } from '../page/settings';
import { SITE, theSite } from '../page/site';
import { compare, MORE_RUNS, type Case, type Comparison, type Figures } from '../runs';

const FRAMES = 120;
const IDLE_CHECK_MS = 400;

/** Gives the way to read for how many milliseconds the tab's main thread has been busy with these `kinds` of work. */
export async function busyClock(tab: Page, kinds = ['TaskDuration']): Promise<() => Promise<number>> {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Performance.enable');
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.filter(({ name }) => kinds.includes(name)).reduce((sum, { value }) => sum + value * 1000, 0);
  };
}

async function scrollLongPage(page: Omit<PhotoPage, 'count'>, link: LinkSettings, pixels: number): Promise<Figures> {
  const site = await theSite();
  return visit({ server: 'h2o', link }, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${site.publish({ ...page, count: 10_000 })}`);
    const busy = await busyClock(tab);
    const beforeMount = await busy();
    await tab.evaluate(() => window.reader.open());
    const mountMs = (await busy()) - beforeMount;
    // By then the scheduler has taken over all images.
    const beforeScroll = await untilIdle(tab, busy);
    await tab.evaluate(([frames, step]) => window.reader.scrollFrames(frames, step), [FRAMES, pixels] as const);
    return { mountMs, settleMs: beforeScroll - beforeMount, frameMs: ((await busy()) - beforeScroll) / FRAMES };
  });
}

function scrollCells({ isResponsive }: Pick<PhotoPage, 'isResponsive'>): Promise<Comparison> {
  return compare(
    ['native', 'lazylens'],
    (library) => scrollLongPage({ library, inCells: true, isResponsive }, SLOW_LINK, 30),
    MORE_RUNS,
  );
}

export async function untilIdle(tab: Page, busy: () => Promise<number>): Promise<number> {
  for (let before = await busy(); ;) {
    await tab.waitForTimeout(IDLE_CHECK_MS);
    const now = await busy();
    if (now - before < 5) return now;
    before = now;
  }
}

async function hydrateWidgets(): Promise<Comparison> {
  const site = await theSite();
  const browser = await chromium.launch(chromiumLaunchOptions());
  async function measure(hydrate: WidgetPage['hydrate']): Promise<Figures> {
    const tab = await browser.newPage(DESKTOP);
    await tab.goto(pathToFileURL(path.join(SITE, site.publish({ hydrate }))).href);
    const busy = await busyClock(tab);
    const before = await untilIdle(tab, busy);
    await tab.evaluate(() => window.mount());
    const busyMs = (await untilIdle(tab, busy)) - before;
    await tab.close();
    return { busyMs };
  }
  return compare(['all', 'near'], measure, MORE_RUNS).finally(() => browser.close());
}

export const longPageCases: Case[] = [
  {
    name: 'long page',
    run: () =>
      compare(
        ['native', 'vanilla-lazyload', 'lazylens'],
        (library) => scrollLongPage({ library }, FAST_LINK, 20),
        MORE_RUNS,
      ),
  },
  { name: 'long page of cells', run: () => scrollCells({ isResponsive: false }) },
  { name: 'long page of responsive cells', run: () => scrollCells({ isResponsive: true }) },
];

export const hydrationCase: Case = { name: 'hydration', run: hydrateWidgets };
