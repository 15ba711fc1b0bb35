// What an item brings to its tile and its slide.
import { expect, test } from '../../../support/browser/fixtures.js';
import { current, expectOpen, openTile, photo, tile } from '../../../support/browser/lightbox.js';

for (const shareable of [false, true]) {
  test(`the tile links to the item's href, and a plain click opens the lightbox; shareable: ${shareable}`, async ({
    page,
    site,
    reader,
  }) => {
    const images = [
      { ...photo(0), href: '/media/page.html' },
      { ...photo(1), href: 'javascript:alert(1)' },
    ];
    const html = await (await page.request.get(site.url('post/Shop', { images, shareable }, { ssr: true }))).text();
    expect(html.match(/(?<=<a href=")[^"]+/g)).toEqual([
      '/media/page.html',
      ...(shareable ? ['#photo=trip/1.jpg'] : []),
    ]);
    await reader.open('post/Shop', { images, shareable });
    await openTile(page, 0);
    await expectOpen(page, 0);
    expect(site.names()).not.toContain('page.html');
  });
}

test("a slide has its item's own fields, also when the item changes", async ({ page, reader }) => {
  const download = { url: '/media/original.png', filename: 'pier.png' };
  const item = { ...photo(0), type: 'print', title: 'The pier', description: 'For staff', price: 40, download };
  await reader.open('post/Shop', { images: [item] });
  await openTile(page, 0);
  for (const [price, text] of [
    [50, 'The pier,50,print'],
    [undefined, 'The pier,,print'],
  ]) {
    await reader.update({ images: [{ ...item, price, src: `${item.src}?${price}` }] });
    await expect(current(page)).toHaveText(text);
    const [saved] = await Promise.all([page.waitForEvent('download'), page.getByLabel('Download').click()]);
    expect([saved.url(), saved.suggestedFilename()]).toEqual([expect.stringContaining(download.url), 'pier.png']);
  }
});

test('a download that would run script is left out', async ({ page, reader }) => {
  await reader.open('post/Shop', { images: [{ ...photo(0), download: 'java\nscript:alert(1)' }] });
  await openTile(page, 0);
  const [saved] = await Promise.all([page.waitForEvent('download'), page.getByLabel('Download').click()]);
  expect(saved.url()).toContain('0-4000.png');
});

test('the camera is one line', async ({ page, reader }) => {
  const cameras = {
    'X-T4 · XF35mmF1.4 R · 35 mm · f/2.8 · 1/250 s · ISO 200': {
      model: 'X-T4',
      lens: 'XF35mmF1.4 R',
      focalLength: 35,
      aperture: 2.8,
      exposureTime: 0.004,
      iso: 200,
    },
    'iPhone 15 back camera · 6.8 mm · f/1.8 · 1/121 s': {
      model: 'iPhone 15',
      lens: 'iPhone 15 back camera',
      focalLength: 6.765,
      aperture: 1.78,
      exposureTime: 0.0082645,
    },
    '<b>Pinhole</b> · f/0.95 · 2.5 s': { model: '<b>Pinhole</b>', aperture: 0.95, exposureTime: 2.5, iso: 'fast' },
  };
  await reader.open('lightbox/Album', {
    images: Object.values(cameras).map((camera, name) => ({ ...photo(name), camera })),
  });
  await openTile(page, 0);
  for (const line of Object.keys(cameras)) {
    await expect(current(page)).toHaveText(line);
    await page.keyboard.press('ArrowRight');
  }
});

test('a caption may be a list of parts, but not of data', async ({ page, reader }) => {
  await reader.open('post/Shop', { images: [photo(0)], hasFragments: true }, { ssr: true });
  await expect(page.locator('figcaption')).toHaveText('By the pier');
  await expect(tile(page, 0).locator('img')).toHaveAttribute('data-status', 'loaded');
  await openTile(page, 0);
  await expect(current(page)).toContainText('By the pier');
  await reader.open('post/Shop', {
    images: [
      { ...photo(0), caption: [{ type: 'block' }] },
      { ...photo(1), caption: [] },
    ],
  });
  await expect(page.locator('img')).toHaveCount(2);
  await expect(page.locator('figcaption')).toHaveCount(0);
});
