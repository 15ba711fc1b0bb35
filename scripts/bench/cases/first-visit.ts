// A first visit to a grid of photos in an exported Next.js page.
import { setTimeout as pause } from 'node:timers/promises';
import { vitalsOf } from '../lab/next-app';
import { publishNextExport } from '../lab/next-export';
import { bytesBetween, DENSE_PHONE, FAST_LINK, SLOW_LINK, visit, type Conditions } from '../lab/visit';
import { compare, MANY_RUNS, MORE_RUNS, type Case, type Comparison, type Figures } from '../runs';
import { busyClock, untilIdle } from './main-thread';

/** Each contestant's folder, and what follows the number of photos in its page's name. */
const PAGES = {
  'next/image': ['next-image', ''],
  lazylens: ['main', '-first-screen'],
  'lazylens/static': ['static', '-first-screen'],
  'lazylens, priority alone': ['main', ''],
  'lazylens/static, priority alone': ['static', ''],
  'next/image, no placeholder': ['next-image', '-bare'],
  'lazylens/next/image': ['replacement', ''],
} as const;
type Contestant = keyof typeof PAGES;
export const FIRST_VISITORS = (Object.keys(PAGES) as Contestant[]).slice(0, -2);

interface Scene {
  count: number;
  /** An `early` script is in the cache, from another page of the site. */
  script?: 'early' | 'late';
  conditions: Conditions;
}

export const FIRST_VISIT_SETTINGS: Record<string, Conditions> = {
  nginx: { server: 'nginx', link: SLOW_LINK },
  h2o: { server: 'h2o', link: SLOW_LINK },
  phone: { server: 'nginx', link: SLOW_LINK, device: DENSE_PHONE },
};
export const HYDRATIONS = [24, 60, 600].flatMap((count) =>
  (['early', 'late'] as const).map((script) => ({ name: `hydration ${count} ${script}`, count, script })),
);
/** `lazylens/static` adds no script, so its page shows what Next.js itself needs. */
export const SHORT_PAGE_VISITORS: Contestant[] = [
  'next/image',
  'next/image, no placeholder',
  'lazylens/next/image',
  'lazylens, priority alone',
  'lazylens/static, priority alone',
];
const SLOW_PHONE: Conditions = { server: 'nginx', link: { ...SLOW_LINK, megabits: 1.6 }, device: DENSE_PHONE };
const ORDERS = 5;
const STAY_MS = 2000;

/** Which photo ends the screen decides much, so each run has them in another order. */
function measure(name: Contestant, run: number, { count, script, conditions }: Scene): Promise<Figures> {
  const [folder, variant] = PAGES[name];
  return visit(conditions, async ({ tab, origin, takeDeliveries }) => {
    if (script === 'early') await tab.goto(`${origin}/export/${folder}/0-0.html`, { waitUntil: 'networkidle' });
    const page = `${count}-${run % ORDERS}${variant}${script === 'late' ? '.late' : ''}.html`;
    await tab.goto(`${origin}/export/${folder}/${page}`, { waitUntil: 'commit' });
    const { since, clearAt, sharpAt } = await tab.evaluate(() => window.firstScreen());
    await pause(STAY_MS);
    const totalKb = bytesBetween(await takeDeliveries(), since, Infinity) / 1000;
    return { clearMs: clearAt - since, sharpMs: sharpAt - since, totalKb, ...(await vitalsOf(tab)) };
  });
}

/** The time of scripts, styles and layouts, from the navigation until a page of 60 photos is at rest. */
function measureWork(name: Contestant, run: number): Promise<Figures> {
  const [folder, variant] = PAGES[name];
  return visit({ server: 'nginx', link: FAST_LINK }, async ({ tab, origin }) => {
    const work = await busyClock(tab, ['ScriptDuration', 'RecalcStyleDuration', 'LayoutDuration']);
    await tab.goto(`${origin}/export/${folder}/60-${run % ORDERS}${variant}.html`, { waitUntil: 'networkidle' });
    return { workMs: await untilIdle(tab, work) };
  });
}

async function compareWork(): Promise<Comparison> {
  await publishNextExport();
  return compare(SHORT_PAGE_VISITORS, measureWork, MANY_RUNS);
}

function caseOf(name: string, contestants: Contestant[], scene: Scene): Case {
  async function run(): Promise<Comparison> {
    await publishNextExport();
    return compare(contestants, (contestant, run) => measure(contestant, run, scene), MORE_RUNS);
  }
  return { name, run };
}

export const firstVisitCases: Case[] = [
  ...Object.entries(FIRST_VISIT_SETTINGS).map(([setting, conditions]) =>
    caseOf(`first visit ${setting}`, FIRST_VISITORS, { count: 60, conditions }),
  ),
  ...HYDRATIONS.map(({ name, count, script }) =>
    caseOf(name, ['next/image', 'lazylens'], { count, script, conditions: FIRST_VISIT_SETTINGS.nginx! }),
  ),
  caseOf('twelve images', SHORT_PAGE_VISITORS, { count: 12, conditions: SLOW_PHONE }),
  { name: 'sixty images', run: compareWork },
];
