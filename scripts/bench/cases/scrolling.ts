import { setTimeout as pause } from 'node:timers/promises';
import type { CDPSession } from '@playwright/test';
import { bytesBetween, FAST_LINK, limitFor, PHONE, SLOW_LINK, visit, type Conditions } from '../lab/visit';
import type { Movement } from '../page/reader';
import { LIBRARIES, MAIN_LIBRARIES, type Library } from '../page/settings';
import { theSite } from '../page/site';
import { compare, MORE_RUNS, type Case, type Comparison, type Figures } from '../runs';

/** The reader looks at the first screen before moving on. */
const LOOK_MS = 2000;
const FLING: Movement = { pixels: 12_000, milliseconds: 1500, isSlowing: true };
const FLICK: Movement = { ...FLING, milliseconds: 500 };
const JUMP: Movement = { pixels: 20_000, milliseconds: 1 };
const SKIM: Movement = { pixels: 9000, milliseconds: 3000 };
const SKIMMERS = LIBRARIES.filter((library) => library !== 'react-lazyload');
const READ: Movement = { pixels: 3600, milliseconds: 6000 };
/** TCP, TLS and the request for the page. */
const TRIPS_TO_HTML = 3;
const MIXED_STEP = 4;
export const MIXED_LINKS = [
  { megabits: 1.6, roundTrip: 150 },
  SLOW_LINK,
  { megabits: 5, roundTrip: 90 },
  { megabits: 10, roundTrip: 60 },
  { megabits: 20, roundTrip: 40 },
];
const SWIPE = { from: 700, steps: 10, pixelsPerStep: 50, stepMs: 12, pauseMs: 400 };

async function openAndMove(
  library: Library,
  movement: Movement,
  conditions: Conditions,
  mixedFrom?: number,
): Promise<Figures> {
  const site = await theSite();
  return visit(conditions, async ({ tab, origin, takeDeliveries }) => {
    await tab.goto(`${origin}/${site.publish({ library, count: 600, mixedFrom })}`);
    const opened = await tab.evaluate(() => window.reader.open());
    await pause(LOOK_MS);
    const moved = await tab.evaluate((movement) => window.reader.travel(movement), movement);
    const deliveries = await takeDeliveries();
    const firstScreen = site.bytesOfPhotos(opened.tiles, mixedFrom);
    return {
      openMs: opened.sharpAt - opened.since,
      openClearMs: opened.clearAt - opened.since,
      openPerLimit: (opened.sharpAt - opened.since) / limitFor(firstScreen, conditions.link),
      openBytes: bytesBetween(deliveries, opened.since, opened.sharpAt) / firstScreen,
      stayBytes: bytesBetween(deliveries, opened.since, moved.startedAt) / firstScreen,
      stopMs: moved.sharpAt - moved.since,
      bytes: bytesBetween(deliveries, moved.startedAt, moved.sharpAt) / site.bytesOfPhotos(moved.tiles, mixedFrom),
      blurred: moved.blurred,
      unclear: moved.unclear,
      stopClearMs: moved.clearAt - moved.since,
      requests: moved.requests,
    };
  });
}

/** The events carry their times, so the browser's own momentum is the same however busy the machine is. */
async function swipe(session: CDPSession): Promise<void> {
  const began = Date.now();
  const sent: Promise<unknown>[] = [];
  for (let step = 0; step <= SWIPE.steps; step++) {
    const touchPoints = [{ x: 200, y: SWIPE.from - step * SWIPE.pixelsPerStep }];
    const timestamp = (began + step * SWIPE.stepMs) / 1000;
    await pause(Math.max(0, timestamp * 1000 - Date.now()));
    sent.push(
      session.send('Input.dispatchTouchEvent', {
        type: step === 0 ? 'touchStart' : 'touchMove',
        touchPoints,
        timestamp,
      }),
    );
    if (step === SWIPE.steps) {
      sent.push(session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [], timestamp }));
    }
  }
  await Promise.all(sent);
}

async function swipeThrice(library: Library, conditions: Conditions): Promise<Figures> {
  const site = await theSite();
  return visit({ ...conditions, device: PHONE }, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${site.publish({ library, count: 600, columns: 1 })}`);
    await tab.evaluate(() => window.reader.open());
    await pause(LOOK_MS);
    const session = await tab.context().newCDPSession(tab);
    for (let count = 0; count < 3; count++) {
      if (count > 0) await pause(SWIPE.pauseMs);
      await swipe(session);
    }
    return tab.evaluate(() => window.reader.unsharpTime());
  });
}

async function firstVisit(library: Library, conditions: Conditions): Promise<Figures> {
  const site = await theSite();
  return visit(conditions, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${site.publish({ library, count: 60, priority: 9 })}`, { waitUntil: 'commit' });
    const { since, sharpAt, tiles } = await tab.evaluate(() => window.reader.untilSharp(performance.timeOrigin));
    const limit = TRIPS_TO_HTML * conditions.link.roundTrip + limitFor(site.bytesOfPhotos(tiles), conditions.link);
    return { openMs: sharpAt - since, openPerLimit: (sharpAt - since) / limit };
  });
}

/** Each run begins with another photo, so that the heavy ones lie elsewhere. */
function compareMixed(libraries: Library[], movement: Movement, conditions: Conditions): Promise<Comparison> {
  return compare(libraries, (library, run) => openAndMove(library, movement, conditions, run * MIXED_STEP), MORE_RUNS);
}

const onEachServer = (['nginx', 'h2o'] as const).flatMap((server): Case[] => {
  const conditions = { server, link: SLOW_LINK };
  return [
    { name: `jump ${server}`, run: () => compare(MAIN_LIBRARIES, (library) => openAndMove(library, JUMP, conditions)) },
    { name: `fling ${server}`, run: () => compare(LIBRARIES, (library) => openAndMove(library, FLING, conditions)) },
    {
      name: `skim ${server}`,
      run: () => compare(SKIMMERS, (library) => openAndMove(library, SKIM, conditions)),
    },
    {
      name: `flick ${server}`,
      run: () => compare(MAIN_LIBRARIES, (library) => openAndMove(library, FLICK, conditions)),
    },
    { name: `swipes ${server}`, run: () => compare(MAIN_LIBRARIES, (library) => swipeThrice(library, conditions)) },
    {
      name: `served ${server}`,
      run: () => compare(['native', 'lazylens'], (library) => firstVisit(library, conditions)),
    },
    ...MIXED_LINKS.map((link) => ({
      name: `mixed skim ${link.megabits} ${server}`,
      run: () => compareMixed(['lazylens'], SKIM, { server, link }),
    })),
    {
      name: `mixed fling ${server}`,
      run: () => compareMixed(['lazylens without previews', 'lazylens'], FLING, conditions),
    },
  ];
});

export const scrollingCases: Case[] = [
  ...onEachServer,
  {
    name: 'read',
    run: () => compare(LIBRARIES, (library) => openAndMove(library, READ, { server: 'h2o', link: SLOW_LINK })),
  },
  {
    name: 'fast link',
    run: () => compare(LIBRARIES, (library) => openAndMove(library, FLING, { server: 'h2o', link: FAST_LINK })),
  },
];
