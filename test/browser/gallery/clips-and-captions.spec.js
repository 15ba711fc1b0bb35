import { expect, test } from '../../support/browser/fixtures.js';

const clip = {
  src: '/media/clip.webm',
  poster: '/media/poster.png',
  width: 400,
  height: 300,
  duration: 65,
  alt: 'Waves',
};
const photo = { src: '/media/a.png', width: 400, height: 300, alt: 'A photo' };
const caption = 'A caption that is far too long for the narrow tile of a portrait on a phone';
const portraits = Array.from({ length: 4 }, () => ({ ...photo, width: 200, caption }));
const heightOf = async (locator) => (await locator.first().boundingBox()).height;

for (const entry of ['main', 'static']) {
  const options = { ssr: true, paused: entry === 'static' };

  test(`${entry}: a clip shows its poster and length, and is fetched only to play in place`, async ({
    page,
    site,
    reader,
  }) => {
    await reader.open('entries/Gallery', { entry, images: [clip, photo] }, options);
    await expect.poll(() => reader.colorAt(60, 40)).toBe('blue');
    await expect(page.getByText('1:05')).toBeVisible();
    await expect.poll(() => site.names().sort()).toEqual(['a.png', 'poster.png']);
    const tile = page.locator('#gallery > div').first();
    const box = await tile.boundingBox();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Space');
    const video = page.locator('video');
    await expect.poll(() => video.evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0);
    await expect(video).toBeFocused();
    expect([await tile.boundingBox(), await video.boundingBox()]).toEqual([box, box]);
  });

  test(`${entry}: a clip with an href is a link, and a picture's own "poster" makes no clip`, async ({
    page,
    site,
    reader,
  }) => {
    const images = [
      { ...clip, href: '#waves' },
      { ...photo, poster: 'The harbour office' },
    ];
    await reader.open('entries/Gallery', { entry, images }, options);
    await page.getByRole('link', { name: 'Waves 1:05' }).click();
    await expect(page).toHaveURL(/#waves$/);
    await expect.poll(() => site.names().sort()).toEqual(['a.png', 'poster.png']);
    await expect(page.locator('video, button')).toHaveCount(0);
  });

  test(`${entry}: in rows a caption takes two lines, and keeps its whole text`, async ({ page, reader }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await reader.open('entries/Gallery', { entry, images: portraits }, { ...options, css: 'body{line-height:20px}' });
    expect(await heightOf(page.locator('figcaption'))).toBe(40);
    await expect(page.getByRole('figure', { name: caption })).toHaveCount(4);
  });

  test(`${entry}: overlaid captions need no height in any layout`, async ({ page, reader }) => {
    for (const layout of ['rows', 'masonry', 'grid']) {
      await reader.open(
        'entries/Gallery',
        { entry, layout, images: portraits.map(({ caption, ...rest }) => rest) },
        options,
      );
      const bare = await heightOf(page.locator('#gallery'));
      await reader.open('entries/Gallery', { entry, layout, images: portraits, captions: 'overlay' }, options);
      expect(await heightOf(page.locator('#gallery'))).toBe(bare);
      const [text, picture] = await Promise.all(
        ['figcaption', 'img'].map((tag) => page.locator(tag).first().boundingBox()),
      );
      expect(text.y + text.height).toBeCloseTo(picture.y + picture.height, 1);
    }
  });
}
