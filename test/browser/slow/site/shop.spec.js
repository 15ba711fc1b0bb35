// The same shop with plain images is the oracle.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import typography from '@tailwindcss/typography';
import sharp from 'sharp';
import { compile } from 'tailwindcss';
import { expect, test } from '../../../support/browser/fixtures.js';
import { expectClosed, expectOpen, lightbox } from '../../../support/browser/lightbox.js';

const read = (name) => readFileSync(createRequire(import.meta.url).resolve(name), 'utf8');
const tailwind = await compile(`${read('tailwindcss/index.css')} @plugin "typography";`, {
  loadModule: async () => ({ module: typography, base: '' }),
});
const CSS = tailwind.build(read('../../scenes/site/shop.jsx').split(/[\s"'`]/));
const WIDTHS = [92, 154, 185, 342, 780];

/** A square: a photo, or a disc on nothing. The files that are only placeholders are red, and any other width fails. */
async function answerAsCdn({ pathname }, response) {
  const width = Number(/\/w(\d+)\//.exec(pathname)[1]);
  if (!WIDTHS.includes(width)) return response.writeHead(400).end();
  const shape = pathname.endsWith('.png') ? 'circle cx="1" cy="1" r=".8"' : 'rect width="2" height="2"';
  const svg = `<svg width="${width}" height="${width}" viewBox="0 0 2 2"><${shape} fill="${width < 185 ? 'red' : 'blue'}"/></svg>`;
  response.writeHead(200, { 'cache-control': 'max-age=600' }).end(await sharp(Buffer.from(svg)).png().toBuffer());
}

async function open({ site, reader }, props, options) {
  site.route('cdn', answerAsCdn);
  site.route('tailwind', (_url, response) => response.writeHead(200, { 'content-type': 'text/css' }).end(CSS));
  const before = `document.write('<link rel="stylesheet" href="/tailwind">')`;
  await reader.open('shop/Shop', props, { before, ...options });
}

async function countDifferences(shot, wanted) {
  const [a, b] = await Promise.all([shot, wanted].map((png) => sharp(png).raw().toBuffer()));
  return a.reduce((count, value, index) => count + (Math.abs(value - b[index]) > 40), 0);
}

for (const [width, count] of [
  [390, 5],
  [1000, 23],
]) {
  test(`at ${width} px, ${count} products look as with plain images`, async ({ page, site, reader }) => {
    await page.setViewportSize({ width, height: 1800 });
    const steps = {
      'before hydration': () => {},
      'after hydration': () => reader.start().then(() => page.locator('.splide.is-active').waitFor()),
      "on the carousel's copies": () => page.getByLabel('Go to last slide').click(),
    };
    const wanted = {};
    await open({ site, reader }, { plain: true, count }, { ssr: true, paused: true });
    for (const [name, step] of Object.entries(steps)) {
      await step();
      await page.waitForFunction(() => [...document.images].every((image) => image.complete));
      await reader.settled();
      wanted[name] = await page.screenshot();
    }
    const expectSame = (name) =>
      expect.poll(async () => countDifferences(await page.screenshot(), wanted[name]), name).toBe(0);

    await open({ site, reader }, { count }, { ssr: true, paused: true });
    // By then the previews and thumbnails have come too.
    await page.waitForLoadState('load');
    for (const [name, step] of Object.entries(steps)) {
      await step();
      await expectSame(name);
    }
    await open({ site, reader }, { count });
    await expectSame('after hydration');
    await steps["on the carousel's copies"]();
    await expectSame("on the carousel's copies");
  });
}

test('a lightbox works inside a Radix dialog, and closes alone', async ({ page, site, reader }) => {
  await open({ site, reader }, { count: 1 });
  await page.getByText('Quick view').click();
  const closers = [() => page.keyboard.press('Escape'), () => lightbox(page).getByLabel('Close').click()];
  for (const close of closers) {
    await page.getByText('Enlarge').click();
    await expectOpen(page, 0);
    await page.keyboard.press('ArrowRight');
    await expectOpen(page, 1);
    await close();
    await expectClosed(page);
    await expect(page.getByText('Enlarge')).toBeFocused();
  }
  await page.keyboard.press('Escape');
  await expect(page.getByText('The kettle')).toHaveCount(0);
});
