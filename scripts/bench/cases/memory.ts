// The renderer's memory after a long scroll. Pictures lie outside the script heap, so the whole process is measured.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { chromium, type Browser, type Page } from '@playwright/test';
import { album } from 'lazylens/static';
import { chromiumLaunchOptions } from '../../setup/programs.js';
import { DESKTOP } from '../lab/visit';
import { albumManifest } from '../page/album-manifest';
import { SITE, theSite } from '../page/site';
import { compare, type Case, type Comparison, type Figures } from '../runs';

export const MEMORY_CONTESTANTS = ['plain images', 'lazylens'] as const;
const PICTURES = 5000;
const PICTURE_BYTES = 200_000;
/** The system takes freed pages back a little later. */
const SETTLE_MS = 2000;

/** The link plays no part here. Decoders ignore what follows a JPEG, so padding gives each its weight. */
async function serveSite(): Promise<http.Server> {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url!, 'http://site');
    const file = readFileSync(path.join(SITE, pathname));
    const types: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.jpg': 'image/jpeg' };
    response.writeHead(200, { 'content-type': types[path.extname(pathname)] ?? 'image/webp' });
    response.end(pathname.endsWith('.jpg') ? Buffer.concat([file], PICTURE_BYTES) : file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function rendererMb(browser: Browser, tab: Page): Promise<number> {
  await tab.requestGC();
  await tab.waitForTimeout(SETTLE_MS);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', renderers.join()], { encoding: 'utf8' }).match(/\d+/g);
  return (Math.max(...(kibibytes ?? []).map(Number)) * 1024) / 1e6;
}

async function readThrough(url: string): Promise<Figures> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const tab = await browser.newPage(DESKTOP);
    await tab.addInitScript((await theSite()).readerScript);
    await tab.goto(url);
    await tab.evaluate(() => {
      window.mount();
      return window.albumReader.readThrough();
    });
    const scrolledMb = await rendererMb(browser, tab);
    await tab.evaluate(() => window.unmount());
    return { scrolledMb, unmountedMb: await rendererMb(browser, tab) };
  } finally {
    await browser.close();
  }
}

async function run(): Promise<Comparison> {
  const site = await theSite();
  // The files are all 4:3. In a tile of another ratio only lazylens would crop them, and so draw them larger.
  const items = album(await albumManifest(PICTURES)).map((item) => ({ ...item, width: 4032, height: 3024 }));
  const server = await serveSite();
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const measure = (library: (typeof MEMORY_CONTESTANTS)[number]): Promise<Figures> =>
    readThrough(`${origin}/${site.publishAlbum({ items, library })}`);
  return compare(MEMORY_CONTESTANTS, measure).finally(() => server.close());
}

export const memoryCase: Case = { name: 'memory', run };
