import { expect, test } from '../../support/browser/fixtures.js';
import { picturesOnPaper } from '../../support/browser/pdf.js';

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

  test(`${entry}: a clip with an href is a link, and a picture's own "poster" makes no clip @slow`, async ({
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

  test(`${entry}: overlaid captions need no height in any layout @slow`, async ({ page, reader }) => {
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

for (const entry of ['main', 'static']) {
  const options = { ssr: true, paused: entry === 'static' };

  test(`${entry}: a caption that is not drawn is still there for a screen reader @slow`, async ({ page, reader }) => {
    const colorAtFoot = async () => {
      const { x, y, height } = await page.locator('img').first().boundingBox();
      return reader.colorAt(x + 2, Math.floor(y + height - 3));
    };
    const props = { entry, images: portraits, rowHeight: 300 };
    await reader.open('entries/Gallery', { ...props, captions: 'overlay' }, options);
    await expect.poll(colorAtFoot).toMatch(/^rgb\(0 0 10\d\)/);
    for (const unseen of [{ captions: 'overlay', rowHeight: 120 }, { captions: 'none' }]) {
      await reader.open('entries/Gallery', { ...props, ...unseen }, options);
      await expect.poll(colorAtFoot).toBe('blue');
      expect(await heightOf(page.locator('figure'))).toBe(await heightOf(page.locator('img')));
      await expect(page.getByRole('figure', { name: caption })).toHaveCount(4);
    }
  });

  test(`${entry}: a word that is too long for its tile is not broken @slow`, async ({ page, reader }) => {
    const images = [{ ...portraits[0], caption: 'Donaudampfschifffahrtsgesellschaft' }];
    await reader.open('entries/Gallery', { entry, images, rowHeight: 100 }, { ...options, css: '*{line-height:20px}' });
    expect(await heightOf(page.locator('figcaption'))).toBe(20);
  });

  test(`${entry}: a tile with no text has a name, in any language @slow`, async ({ page, reader }) => {
    const images = [photo, clip, { ...photo, caption: 'Dusk' }].map((item) => ({ ...item, alt: '', href: '#a' }));
    for (const [labels, names] of [
      [undefined, ['Photo 1', 'Video 2, 1:05', 'Dusk']],
      [{ photo: 'Bild {index}', clip: '{index}. Film' }, ['Bild 1', '2. Film, 1:05', 'Dusk']],
    ]) {
      await reader.open('entries/Gallery', { entry, images, labels }, options);
      for (const name of names) await expect(page.getByRole('link', { name, exact: true })).toBeVisible();
    }
  });

  test(`${entry}: masonry prints every picture whole @slow`, async ({ page, reader }) => {
    const images = Array.from({ length: 60 }, (_, index) => {
      const height = 200 + ((index * 37) % 300);
      return { src: `/media/${index}.png?h=${height}&color=rgb(${index},0,200)`, width: 400, height, alt: '' };
    });
    await reader.open('entries/Gallery', { entry, layout: 'masonry', images, priority: 60 }, options);
    await page.waitForFunction(() => [...document.images].every(({ complete }) => complete));
    const pictures = picturesOnPaper(await page.pdf({ format: 'A4' }));
    expect(pictures).toHaveLength(60);
    expect(pictures.filter(({ isWhole }) => !isWhole)).toEqual([]);
  });
}

test('starting a clip pauses the other', async ({ page, reader }) => {
  await reader.open('entries/Gallery', { entry: 'main', images: [clip, { ...clip, src: '/media/other.webm' }] });
  const paused = () => page.locator('video').evaluateAll((all) => all.map(({ paused }) => paused));
  await page.getByRole('button').first().click();
  await page.getByRole('button').click();
  await expect.poll(paused).toEqual([true, false]);
  await page
    .locator('video')
    .first()
    .evaluate((video) => video.play());
  await expect.poll(paused).toEqual([false, true]);
});
