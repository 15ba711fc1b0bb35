import { once } from 'node:events';
import http from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, test as base } from '../../../support/browser/fixtures.js';
import { photo, workspace } from '../../../support/pipeline/workspace.js';

const test = base.extend({ space: workspace });
const NAMES = [
  'a b',
  'a,b',
  'a#b',
  'a?b',
  '100%',
  '%20',
  `it's "so"`,
  '<img src=x>',
  'caf\u00e9',
  'the\u0301',
  '写真',
  'sub dir, #1/a&b',
];
const writePhotos = (space) =>
  space.write(Object.fromEntries(NAMES.map((name, seed) => [`in/${name}.jpg`, photo(seed)])));

for (const resized of [false, true]) {
  const flags = resized ? ['--out-dir', 'out'] : [];

  test(`odd names give URLs that load, ${resized ? 'in srcSet too' : 'as originals'}`, async ({ page, space }) => {
    await writePhotos(space);
    const { stdout } = space.run('build', 'in', '--manifest', '-', '--base', resized ? '/out/' : '/in/', ...flags);
    const { images } = JSON.parse(stdout);
    expect(Object.keys(images)).toEqual(NAMES.map((name) => `${name}.jpg`.normalize('NFC')).sort());
    const server = http.createServer(({ url }, response) =>
      response.end(/^\/(in|out)\//.test(url) ? space.read(decodeURIComponent(url)) : ''),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await page.goto(`http://127.0.0.1:${server.address().port}`);
    const widths = await page.evaluate(
      (entries) =>
        Promise.all(
          entries.map(async ({ src, srcSet, width }) => {
            const image = Object.assign(new Image(), srcSet ? { sizes: `${width}px`, srcset: srcSet } : { src });
            return image.decode().then(() => image.naturalWidth);
          }),
        ),
      Object.values(images),
    );
    server.close();
    expect(widths).toEqual(Object.values(images).map(({ width }) => width));
  });

  test(`the report shows each placeholder beside its ${resized ? 'resized' : 'original'} picture`, async ({
    page,
    space,
  }) => {
    await writePhotos(space);
    space.run('build', 'in', '--report', 'reports/r.html', ...flags);
    await page.setViewportSize({ width: 1000, height: 3000 });
    await page.goto(pathToFileURL(space.at('reports/r.html')).href);
    await expect(page.getByRole('rowheader', { name: '<img src=x>.jpg' })).toBeVisible();
    await expect
      .poll(() => page.locator('img').evaluateAll((all) => all.filter((image) => image.naturalWidth).length))
      .toBe(NAMES.length * 3);
    await expect(page.locator('p').first()).toContainText(resized ? /kB saved/ : '12 files');
  });
}
