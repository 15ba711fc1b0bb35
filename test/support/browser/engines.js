// One small interface over three engines, each driven the way its Debian package allows.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { chromium, expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { chromiumLaunchOptions, findFirefox, findWebKitDriver, findXvfb } from '../../../scripts/setup/programs.js';

const viewport = { width: 1000, height: 600 };

const overPage = (browser, page) => ({
  goto: (url) => page.goto(url, { waitUntil: 'domcontentloaded' }),
  evaluate: (script, argument) => page.evaluate(script, argument),
  screenshot: () => page.screenshot(),
  pressTab: () => page.keyboard.press('Tab'),
  close: () => browser.close(),
});

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function launchWebKit() {
  const screen = spawn(findXvfb(), ['-displayfd', '1', '-screen', '0', '1280x900x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [display] = await once(screen.stdout, 'data');
  const port = await freePort();
  const driver = spawn(findWebKitDriver(), [`--port=${port}`], {
    stdio: 'ignore',
    env: { ...process.env, DISPLAY: `:${String(display).trim()}` },
  });
  const call = async (method, route, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${route}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  await expect(() => call('GET', '/status')).toPass({ timeout: 20_000 });
  const { sessionId } = await call('POST', '/session', { capabilities: { alwaysMatch: { pageLoadStrategy: 'none' } } });
  const post = (route, body) => call('POST', `/session/${sessionId}${route}`, body);
  await post('/window/rect', { width: viewport.width, height: viewport.height + 40 });
  const evaluate = (script, argument = null) =>
    post('/execute/sync', { script: `return (${script})(arguments[0])`, args: [argument] });
  return {
    evaluate,
    screenshot: async () => Buffer.from(await call('GET', `/session/${sessionId}/screenshot`), 'base64'),
    pressTab() {
      const actions = ['keyDown', 'keyUp'].map((type) => ({ type, value: '\uE004' }));
      return post('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
    async goto(url) {
      await post('/url', { url });
      const arrived = (href) => location.href === href && document.readyState !== 'loading';
      await expect(async () => expect(await evaluate(arrived, new URL(url).href)).toBe(true)).toPass({
        timeout: 20_000,
        intervals: [20],
      });
    },
    async close() {
      await call('DELETE', `/session/${sessionId}`).finally(() => {
        driver.kill();
        screen.kill();
      });
    },
  };
}

export const engines = {
  async chromium() {
    const browser = await chromium.launch(chromiumLaunchOptions());
    return overPage(browser, await browser.newPage({ viewport }));
  },
  async firefox() {
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      defaultViewport: viewport,
    });
    return overPage(browser, await browser.newPage());
  },
  webkit: launchWebKit,
};
