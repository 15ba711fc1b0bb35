// npm run strip. Films the demo on its slow network, with and without lazylens, and writes the README's picture.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { chromium, type Browser } from '@playwright/test';
import sharp, { type OverlayOptions } from 'sharp';
import { chromiumLaunchOptions } from '../setup/programs.js';
import { buildFirstLook, contentOf, libraryOf } from './content';
import { createDemoServer } from './server';

const TARGET = path.resolve(import.meta.dirname, '../../docs/images/previews.webp');
const LOADERS = ['loading="lazy"', 'lazylens'];
const SECONDS = [0.3, 0.8, 1.5, 3, 6];
const SCREEN = { width: 760, height: 600 };
const FRAME = { width: 304, height: 240 };
const LABEL_HEIGHT = 34;
const GAP = 10;
const ONLY_THE_GALLERY = 'header,.dock,.hero,.code,figcaption{display:none!important} .app{padding:0!important}';

/** What the screen showed at each of the times, counted from the switch. */
async function film(browser: Browser, origin: string, loader: string): Promise<Buffer[]> {
  const tab = await browser.newPage({ viewport: SCREEN, deviceScaleFactor: 2, colorScheme: 'light' });
  await tab.addInitScript(
    (other) => sessionStorage.setItem('loader', other),
    LOADERS.find((each) => each !== loader),
  );
  await tab.goto(origin);
  await tab.addStyleTag({ content: ONLY_THE_GALLERY });
  await tab.waitForTimeout(2000);
  const session = await tab.context().newCDPSession(tab);
  const frames: { time: number; data: string }[] = [];
  session.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
    frames.push({ time: metadata.timestamp!, data });
    session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await session.send('Page.startScreencast', { format: 'jpeg', quality: 95, maxWidth: SCREEN.width });
  const choice = tab.locator('label', { hasText: loader }).locator('input');
  const since = await choice.evaluate((input: HTMLElement) => {
    input.click();
    return Date.now() / 1000;
  });
  await tab.waitForTimeout(SECONDS.at(-1)! * 1000 + 200);
  await tab.close();
  frames.sort((a, b) => a.time - b.time);
  return SECONDS.map((seconds) => Buffer.from(frames.findLast(({ time }) => time <= since + seconds)!.data, 'base64'));
}

function labelOf(text: string): Buffer {
  const style = 'font-family="sans-serif" font-size="17" fill="#1b1c1f"';
  return Buffer.from(`<svg width="${FRAME.width}" height="${LABEL_HEIGHT}"><text y="25" ${style}>${text}</text></svg>`);
}

const library = libraryOf();
const content = await contentOf(library, await buildFirstLook(library));
const server = await createDemoServer(() => content, library.media);
await once(server.listen(0, '127.0.0.1'), 'listening');
const browser = await chromium.launch(chromiumLaunchOptions());
const layers: OverlayOptions[] = [];
const rowHeight = LABEL_HEIGHT + FRAME.height + GAP;
for (const [row, loader] of LOADERS.entries()) {
  const frames = await film(browser, `http://127.0.0.1:${(server.address() as AddressInfo).port}`, loader);
  for (const [column, frame] of frames.entries()) {
    const [left, top] = [GAP + column * (FRAME.width + GAP), row * rowHeight];
    layers.push({ input: labelOf(`${loader}, ${SECONDS[column]} s`), left, top });
    layers.push({ input: await sharp(frame).resize(FRAME).toBuffer(), left, top: top + LABEL_HEIGHT });
  }
}
const size = { width: GAP + SECONDS.length * (FRAME.width + GAP), height: LOADERS.length * rowHeight };
await sharp({ create: { ...size, channels: 3, background: '#e9e7e2' } })
  .composite(layers)
  .webp({ quality: 85 })
  .toFile(TARGET);
await browser.close();
console.log(`Wrote ${path.relative('.', TARGET)}`);
// The meter's connection keeps the server open.
process.exit();
