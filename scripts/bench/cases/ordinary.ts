// A hero and twelve photos in Next.js, on a first visit.
import path from 'node:path';
import type { BrowserContextOptions, Page, Response } from '@playwright/test';
import type { LinkSettings } from '../lab/link';
import { ORDINARY_PHOTOS, serveNextApp, vitalsOf, WITHOUT_AVIF } from '../lab/next-app';
import { DENSE_PHONE, DESKTOP, FAST_LINK, SLOW_LINK, visit } from '../lab/visit';
import { lossOf } from '../quality';
import { compare, type Case, type Comparison, type Figures } from '../runs';

const PAGES = {
  'next/image': 'next-image',
  'next/image, AVIF': 'next-image',
  'lazylens/static': 'static',
  lazylens: 'main',
  'lazylens/static, default quality': 'static-default',
};
type Contestant = keyof typeof PAGES;
export const ORDINARY_CONTESTANTS = Object.keys(PAGES) as Contestant[];

const PICTURES = 13;
const DEVICES = { desktop: DESKTOP, phone: DENSE_PHONE };

/** Until they are decoded, as AVIF takes longer for that. */
async function untilSharp(tab: Page, where: 'screen' | 'page'): Promise<void> {
  await tab.waitForFunction(
    ([count, isAll]) => {
      const wanted = [...document.images].filter((image) => isAll || image.getBoundingClientRect().top < innerHeight);
      return document.images.length === count && wanted.every((image) => image.complete && image.naturalWidth > 0);
    },
    [PICTURES, where === 'page'] as const,
  );
  await tab.evaluate(() =>
    Promise.all([...document.images].filter(({ complete }) => complete).map((image) => image.decode())),
  );
}

async function meanLoss(tab: Page, files: Map<string, Buffer>): Promise<number> {
  const drawn = await tab.evaluate(() =>
    [...document.images].map(({ alt, currentSrc, width, height }) => ({
      name: alt,
      url: currentSrc,
      width: width * devicePixelRatio,
      height: height * devicePixelRatio,
    })),
  );
  let sum = 0;
  for (const { name, url, width, height } of drawn) {
    sum += await lossOf(path.join(ORDINARY_PHOTOS, name), files.get(url)!, width, height);
  }
  return sum / drawn.length;
}

function measure(name: Contestant, screen: BrowserContextOptions, link: LinkSettings): Promise<Figures> {
  const device = { ...screen, ...(name === 'next/image' && WITHOUT_AVIF) };
  return visit({ server: 'next', link, device }, async ({ tab, origin }) => {
    const responses: Response[] = [];
    tab.on('response', (response) => responses.push(response));
    const since = Date.now();
    await tab.goto(`${origin}/ordinary/${PAGES[name]}`, { waitUntil: 'commit' });
    await untilSharp(tab, 'screen');
    const openMs = Date.now() - since;
    await tab.waitForLoadState('networkidle');
    const vitals = await vitalsOf(tab);
    await tab.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await untilSharp(tab, 'page');
    const pictures = responses.filter(
      (each) => each.url().startsWith('http') && each.request().resourceType() === 'image',
    );
    const files = await Promise.all(pictures.map(async (each) => [each.url(), await each.body()] as const));
    const pictureKb = files.reduce((sum, [, body]) => sum + body.length, 0) / 1000;
    return { openMs, pictureKb, ...vitals, ...(link === FAST_LINK && { loss: await meanLoss(tab, new Map(files)) }) };
  });
}

async function run(device: BrowserContextOptions): Promise<Comparison> {
  await serveNextApp();
  // This visit warms next/image's cache, and measures the files, which are the same in every run.
  const first = await compare(ORDINARY_CONTESTANTS, (name) => measure(name, device, FAST_LINK), 1);
  return compare(ORDINARY_CONTESTANTS, async (name) => {
    const figures = await measure(name, device, SLOW_LINK);
    return { ...figures, loss: first[name]?.loss ?? NaN };
  });
}

export const ordinaryCases: Case[] = Object.entries(DEVICES).map(([name, device]) => ({
  name: `ordinary ${name}`,
  run: () => run(device),
}));
