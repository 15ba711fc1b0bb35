// What it costs to put a page of images on the screen.
import { FAST_LINK, visit } from '../lab/visit';
import { MOUNTED_LIBRARIES, type PhotoPage } from '../page/settings';
import { theSite } from '../page/site';
import { compare, MANY_RUNS, type Case, type Figures } from '../runs';
import { busyClock, untilIdle } from './main-thread';

export const MOUNTED_COUNTS = [60, 600, 6000];
/** Enough for the work that a library puts off until after the first paint. */
const FRAMES = 15;

async function mount(library: PhotoPage['library'], count: number): Promise<Figures> {
  const site = await theSite();
  return visit({ server: 'h2o', link: FAST_LINK }, async ({ tab, origin, setLink }) => {
    await tab.goto(`${origin}/${site.publish({ library, count, isResponsive: true })}`);
    const busy = await busyClock(tab);
    // No picture arrives while the clock runs.
    await setLink({ ...FAST_LINK, isCut: true });
    const before = await untilIdle(tab, busy);
    await tab.evaluate((frames) => {
      window.mount();
      return window.reader.scrollFrames(frames, 0);
    }, FRAMES);
    return { mountMs: (await busy()) - before };
  });
}

async function open(library: PhotoPage['library'], count: number): Promise<Figures> {
  const site = await theSite();
  return visit({ server: 'h2o', link: FAST_LINK }, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${site.publish({ library, count, isResponsive: true })}`);
    await untilIdle(tab, await busyClock(tab));
    const { since, sharpAt } = await tab.evaluate(() => window.reader.open());
    return { openMs: sharpAt - since };
  });
}

export const mountingCases: Case[] = MOUNTED_COUNTS.flatMap((count) => [
  { name: `mounting ${count}`, run: () => compare(MOUNTED_LIBRARIES, (each) => mount(each, count), MANY_RUNS) },
  { name: `opening ${count}`, run: () => compare(MOUNTED_LIBRARIES, (each) => open(each, count), MANY_RUNS) },
]);
