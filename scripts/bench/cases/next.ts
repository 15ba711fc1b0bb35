// A long page in Next.js.
import { setTimeout as pause } from 'node:timers/promises';
import type { LinkSettings } from '../lab/link';
import { serveNextApp, vitalsOf, WITHOUT_AVIF } from '../lab/next-app';
import { bytesBetween, DESKTOP, FAST_LINK, SLOW_LINK, visit } from '../lab/visit';
import { compare, type Case, type Comparison, type Figures } from '../runs';

const PAGES = ['next-image', 'lazylens'];
const STAY_MS = 2000;

function measure(page: string, link: LinkSettings): Promise<Figures> {
  return visit(
    { server: 'next', link, device: { ...DESKTOP, ...WITHOUT_AVIF } },
    async ({ tab, origin, takeDeliveries }) => {
      const since = Date.now();
      await tab.goto(`${origin}/long/${page}`, { waitUntil: 'commit' });
      await tab.waitForFunction(() => {
        const firstScreen = [...document.images].slice(0, 9);
        return (
          firstScreen.length === 9 &&
          firstScreen.every((image) => image.complete && image.currentSrc.startsWith('http'))
        );
      });
      const openMs = Date.now() - since;
      await pause(STAY_MS);
      const totalKb = bytesBetween(await takeDeliveries(), since, Infinity) / 1000;
      return { openMs, totalKb, ...(await vitalsOf(tab)) };
    },
  );
}

async function run(): Promise<Comparison> {
  await serveNextApp();
  // next/image resizes on the first request. A visitor usually finds that done.
  for (const page of PAGES) await measure(page, FAST_LINK);
  return compare(PAGES, (page) => measure(page, SLOW_LINK));
}

export const nextCase: Case = { name: 'next', run };
