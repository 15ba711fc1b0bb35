import { chromium } from '@playwright/test';
import { chromiumLaunchOptions } from '../setup/programs.js';
import { startServer } from './server.js';

const DEADLINE_MS = 180_000;
let browser;

/** Opens a page with an empty cache, and gives `use` its tab and its link. */
export async function visit(page, network, use) {
  browser ??= await chromium.launch(chromiumLaunchOptions(['--ignore-certificate-errors']));
  const server = await startServer(page, network);
  const tab = await browser.newPage({ viewport: page.viewport ?? { width: 1280, height: 800 } });
  // A screen that never turns sharp must fail the run, not hang it.
  const deadline = setTimeout(() => tab.close({ reason: `${JSON.stringify(page)} did not finish` }), DEADLINE_MS);
  try {
    await tab.goto(server.url, { waitUntil: 'domcontentloaded' });
    // A new tab's processes are still starting up, on the same cores.
    if (!page.hydrated) await tab.waitForTimeout(700);
    return await use(tab, server.link);
  } finally {
    clearTimeout(deadline);
    await tab.close();
    server.close();
  }
}

export async function closeBrowser() {
  const version = browser?.version();
  await browser?.close();
  browser = undefined;
  return version;
}
