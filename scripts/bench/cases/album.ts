import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import type { AlbumIndex } from 'lazylens';
import { album } from 'lazylens/static';
import { FAST_LINK, SLOW_LINK, visit } from '../lab/visit';
import { albumManifest } from '../page/album-manifest';
import { SITE, theSite, writeText } from '../page/site';
import { compare, MANY_RUNS, MORE_RUNS, ROOT, WORK, type Case, type Comparison, type Figures } from '../runs';
import { busyClock, untilIdle } from './main-thread';

export const ALBUM_SIZES = ['100', '10,000', '100,000'] as const;
type Size = (typeof ALBUM_SIZES)[number];

const FRAMES = 120;
const countOf = (size: Size): number => Number(size.replace(',', ''));
const folderOf = (size: Size): string => `album-${countOf(size)}`;
const indices = new Map<Size, AlbumIndex>();

/** Runs the command on an empty folder, and readies its files for the servers. */
async function writeAlbum(size: Size): Promise<Figures> {
  await theSite();
  const [manifest, folder] = [path.join(WORK, `${folderOf(size)}.json`), folderOf(size)];
  const outDir = path.join(SITE, folder);
  if (!indices.has(size)) writeFileSync(manifest, JSON.stringify(await albumManifest(countOf(size)), null, 2));
  rmSync(outDir, { recursive: true, force: true });
  const flags = ['--manifest', manifest, '--order', 'newest', '--sections', 'month', '--out-dir', outDir, '--quiet'];
  const since = performance.now();
  execFileSync(process.execPath, [path.join(ROOT, 'dist/cli/bin.cjs'), 'album', ...flags, '--base', `/${folder}/`]);
  const seconds = (performance.now() - since) / 1000;
  for (const file of readdirSync(outDir)) writeText(`${folder}/${file}`, readFileSync(path.join(outDir, file), 'utf8'));
  indices.set(size, JSON.parse(readFileSync(path.join(outDir, 'index.json'), 'utf8')) as AlbumIndex);
  return { seconds, indexBytesEach: statSync(path.join(outDir, 'index.json.gz')).size / countOf(size) };
}

async function pageOf(size: Size): Promise<string> {
  if (!indices.has(size)) await writeAlbum(size);
  return (await theSite()).publishAlbum({ pages: indices.get(size) });
}

async function frameMsOf(tab: Page, busy: () => Promise<number>): Promise<number> {
  const before = await untilIdle(tab, busy);
  await tab.evaluate((frames) => window.albumReader.scrollFrames(frames, 20), FRAMES);
  return ((await busy()) - before) / FRAMES;
}

async function openAndScroll(size: Size): Promise<Figures> {
  const page = await pageOf(size);
  return visit({ server: 'h2o', link: FAST_LINK }, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${page}`, { waitUntil: 'commit' });
    const openMs = await tab.evaluate(() => window.albumReader.untilSharp());
    return { openMs, frameMs: await frameMsOf(tab, await busyClock(tab)) };
  });
}

async function dragThrough(size: Size): Promise<Figures> {
  const page = await pageOf(size);
  return visit({ server: 'h2o', link: FAST_LINK }, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${page}`);
    const mostPictures = await tab.evaluate(() => window.albumReader.dragThrough(60, 10));
    const session = await tab.context().newCDPSession(tab);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return { mostPictures, heapMb: (usedSize + backingStorageSize) / 1e6 };
  });
}

async function jump(server: 'nginx' | 'h2o', size: Size): Promise<Figures> {
  const page = await pageOf(size);
  return visit({ server, link: SLOW_LINK }, async ({ tab, origin }) => {
    await tab.goto(`${origin}/${page}`);
    await tab.evaluate(() => window.albumReader.untilSharp());
    await tab.waitForTimeout(2000);
    return { clearMs: await tab.evaluate(() => window.albumReader.jumpUntilClear(0.5)) };
  });
}

async function inMemory(): Promise<Comparison> {
  const site = await theSite();
  const items = album(await albumManifest(10_000));
  function measure(library: 'masonic' | 'lazylens'): Promise<Figures> {
    return visit({ server: 'h2o', link: FAST_LINK }, async ({ tab, origin }) => {
      await tab.goto(`${origin}/${site.publishAlbum({ items, library })}`);
      const busy = await busyClock(tab);
      const before = await untilIdle(tab, busy);
      await tab.evaluate(() => {
        window.mount();
        return window.albumReader.untilSharp();
      });
      return { mountMs: (await busy()) - before, frameMs: await frameMsOf(tab, busy) };
    });
  }
  return compare(['masonic', 'lazylens'], measure, MORE_RUNS);
}

const BOTH_ENDS = ['100', '100,000'] as const;

export const albumCases: Case[] = [
  { name: 'album command', run: () => compare(ALBUM_SIZES, writeAlbum) },
  { name: 'album open', run: () => compare(BOTH_ENDS, openAndScroll, MANY_RUNS) },
  { name: 'album drag', run: () => compare(BOTH_ENDS, dragThrough, 1) },
  { name: 'album jump nginx', run: () => compare(BOTH_ENDS, (size) => jump('nginx', size)) },
  { name: 'album jump h2o', run: () => compare(BOTH_ENDS, (size) => jump('h2o', size)) },
  { name: 'album in memory', run: inMemory },
];
