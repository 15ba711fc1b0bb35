import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { recipe } from '../support/package/docs.js';
import { expect } from '../support/browser/fixtures.js';
import { ROOT, run, test } from '../support/package/installed.js';
import { serve } from '../support/package/programs.js';

test('a server component renders manifest entries in a production build', async ({
  page,
  request,
  site,
  install,
  tarball,
}) => {
  const app = await install('next', tarball);
  const next = 'node_modules/next/dist/bin/next';
  await run(app, 'node_modules/.bin/lazylens', 'build', 'photos', '--out-dir', 'public/img', '--base', '/shop/img/');
  writeFileSync(path.join(app, 'app/more/optimized.tsx'), recipe('optimized.tsx'));
  copyFileSync(path.join(ROOT, 'fixtures/odd/quadrants.heic'), path.join(app, 'phone.heic'));
  await run(app, 'node', next, 'build');

  const scripts = readdirSync(path.join(app, '.next/static'), { recursive: true }).filter((file) =>
    file.endsWith('.js'),
  );
  const shipped = scripts.map((file) => readFileSync(path.join(app, '.next/static', file), 'utf8')).join();
  expect(shipped.includes('scrollMargin')).toBe(true);
  expect(shipped.match(/libvips|limitInputPixels|libheif/)?.[0]).toBeUndefined();

  const env = { NEXT_TELEMETRY_DISABLED: '1', REMOTE_PICTURE: `${site.origin}/media/remote.png` };
  const server = await serve('node', [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: app, env });
  try {
    const html = await (await request.get(`${server.url}/shop`)).text();
    expect(html).toMatch(/<link rel="preload"[^>]+fig-320/);
    expect(html).toMatch(/<img[^>]+background-image:url\(&quot;data:image\/webp[^>]+loading="lazy"[^>]+dogs-320/);

    const pictures = [];
    page.on('request', (each) => pictures.push(...(/\/img\/(\w+)/.exec(each.url())?.slice(1) ?? [])));
    await page.goto(`${server.url}/shop`);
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
    await expect(page.locator('figure:has(a[href="/more"] img) figcaption')).toHaveText('Two dogs');

    await page.goto(`${server.url}/shop/more`);
    await expect(page.locator('h1')).toHaveText('A HEIC of 240 by 160');
    await expect(page.locator('img[data-status=loaded]')).toHaveCount(5);
    const files = await page.locator('img').evaluateAll((all) => all.map(({ currentSrc }) => currentSrc));
    expect(files).toEqual(
      [
        /shop\/_next\/static.*fig/,
        /shop\/_next\/static.*dogs/,
        /shop\/_next\/image.*w=640/,
        /fig-640/,
        /shop\/_next\/image.*remote.png/,
      ].map((url) => expect.stringMatching(url)),
    );

    await expect(page.locator('#near')).toHaveAttribute('data-ran');
    await page.locator('#near').click();
    await expect(page.locator('#near')).toHaveText('1');
    await expect(page.locator('#far')).not.toHaveAttribute('data-ran');
    await page.locator('#far').evaluate((button) => button.click());
    await expect(page.locator('#far')).toHaveText('1');

    const code = [];
    page.on('response', (response) => response.url().endsWith('.js') && code.push(response.text()));
    const hasFetched = async (text) => (await Promise.all(code)).join().includes(text);
    await page.goto(`${server.url}/shop/scriptless`, { waitUntil: 'networkidle' });
    await expect(page.locator('img')).toHaveCount(3);
    expect([code.length > 0, await hasFetched('lazylens')]).toEqual([true, false]);

    await page.mouse.move(999, 599);
    await page.goto(`${server.url}/shop/album`, { waitUntil: 'networkidle' });
    expect([await hasFetched('lazylens'), await hasFetched('yarl__')]).toEqual([true, false]);
    await page.getByRole('button').first().hover();
    await expect.poll(() => hasFetched('yarl__')).toBe(true);
    await page.getByRole('button').first().click();
    await expect(page.getByRole('dialog')).toHaveCSS('position', 'fixed');
    await page.evaluate(() => history.back());
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(page.getByRole('button').first()).toBeFocused();
  } finally {
    server.stop();
  }
});
