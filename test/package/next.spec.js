import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '../support/fixtures.js';
import { run, test } from '../support/installed.js';
import { serve } from '../support/programs.js';

test('a server component renders manifest entries in a production build', async ({
  page,
  request,
  install,
  tarball,
}) => {
  const app = await install('next', tarball);
  const next = 'node_modules/next/dist/bin/next';
  await run(app, 'node_modules/.bin/lazylens', 'build', 'photos', '--out-dir', 'public/img', '--base', '/img/');
  await run(app, 'node', next, 'build');

  const scripts = readdirSync(path.join(app, '.next/static'), { recursive: true }).filter((file) =>
    file.endsWith('.js'),
  );
  const shipped = scripts.map((file) => readFileSync(path.join(app, '.next/static', file), 'utf8')).join();
  expect(shipped.includes('scrollMargin')).toBe(true);
  expect(shipped.match(/libvips|limitInputPixels|libheif/)?.[0]).toBeUndefined();

  const env = { NEXT_TELEMETRY_DISABLED: '1' };
  const server = await serve('node', [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: app, env });
  try {
    const html = await (await request.get(server.url)).text();
    expect(html).toMatch(/<link rel="preload"[^>]+fig-320/);
    expect(html).toMatch(/<img[^>]+background-image:url\(&quot;data:image\/webp[^>]+loading="lazy"[^>]+dogs-320/);

    const pictures = [];
    page.on('request', (each) => pictures.push(...(/\/img\/(\w+)/.exec(each.url())?.slice(1) ?? [])));
    await page.goto(server.url);
    await expect(page.getByAltText('Fig')).toHaveAttribute('data-status', 'loaded');
    await expect(page.locator('h1')).toHaveText('1600 by 1082');
    await expect(page.getByAltText('Ratio')).toHaveJSProperty('height', 90);
    await expect(page.getByAltText('Hash')).toHaveJSProperty('naturalWidth', 16);
    expect(pictures).toEqual(['fig']);
    await page.getByAltText('Dogs').scrollIntoViewIfNeeded();
    await expect(page.getByAltText('Dogs')).toHaveAttribute('data-status', 'loaded');
    await page.keyboard.press('End');
    await expect(page.locator('footer')).toBeVisible();
    expect(pictures).toEqual(['fig', 'dogs']);
  } finally {
    server.stop();
  }
});
