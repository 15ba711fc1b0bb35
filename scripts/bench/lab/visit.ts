import { chromium, type Browser, type BrowserContextOptions, type Page } from '@playwright/test';
import { chromiumLaunchOptions } from '../../setup/programs.js';
import { theSite } from '../page/site';
import { Lab } from './lab';
import type { Deliveries, LinkSettings } from './link';
import type { Server } from './servers';

export interface Conditions {
  server: Server;
  link: LinkSettings;
  device?: BrowserContextOptions;
}

export interface Visit {
  tab: Page;
  origin: string;
  setLink(this: void, link: LinkSettings): Promise<unknown>;
  /** What the link has delivered since the last call. */
  takeDeliveries(this: void): Promise<Deliveries>;
}

export const SLOW_LINK = { megabits: 3, roundTrip: 150 };
export const FAST_LINK = { megabits: 100, roundTrip: 10 };
export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };
export const DENSE_PHONE = { ...PHONE, deviceScaleFactor: 3 };
const DEADLINE_MS = 90_000;
/** A new tab's processes are still starting up, on the same cores. */
const WARM_UP_MS = 700;

let opened: Promise<{ lab: Lab; browser: Browser }> | undefined;

async function open(): Promise<{ lab: Lab; browser: Browser }> {
  await theSite();
  const lab = new Lab();
  await lab.open();
  const options = chromiumLaunchOptions(['--ignore-certificate-errors']);
  return { lab, browser: await chromium.launch({ ...options, executablePath: lab.browserPath() }) };
}

export function theLab(): Promise<{ lab: Lab; browser: Browser }> {
  opened ??= open();
  return opened;
}

/** Gives `use` an empty tab with an empty cache, at the far end of the link. */
export async function visit<T>(
  { server, link, device = DESKTOP }: Conditions,
  use: (visit: Visit) => Promise<T>,
): Promise<T> {
  const { lab, browser } = await theLab();
  const tab = await browser.newPage(device);
  await tab.addInitScript((await theSite()).readerScript);
  await tab.waitForTimeout(WARM_UP_MS);
  await lab.setLink(link);
  // A screen that never turns sharp must fail the run, not hang it.
  const deadline = setTimeout(() => void tab.close({ reason: 'The visit did not finish.' }), DEADLINE_MS);
  try {
    const setLink = (settings: LinkSettings): Promise<Deliveries> => lab.setLink(settings);
    return await use({ tab, origin: lab.use(server), setLink, takeDeliveries: () => setLink(link) });
  } finally {
    clearTimeout(deadline);
    await tab.close();
  }
}

export function bytesBetween(deliveries: Deliveries, from: number, until: number): number {
  return deliveries.filter(([time]) => time >= from && time <= until).reduce((sum, [, bytes]) => sum + bytes, 0);
}

/** The least time in which these bytes can arrive. */
export function limitFor(bytes: number, { megabits, roundTrip }: LinkSettings): number {
  return roundTrip + (bytes * 8) / (megabits * 1000);
}
