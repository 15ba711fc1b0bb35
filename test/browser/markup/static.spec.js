import { expect, range, test, webpThumbnailOf } from '../../support/browser/fixtures.js';

const PHOTO = {
  entry: 'static',
  src: '/media/a.png',
  width: 400,
  height: 300,
  thumbnail: await webpThumbnailOf('red', 3),
};
const NO_SCRIPT = { ssr: true, paused: true };

test('the placeholder shows in the right box until the picture covers it @react18', async ({ page, site, reader }) => {
  const release = site.hold();
  await reader.open('entries/Image', PHOTO, NO_SCRIPT);
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  const box = await page.locator('img').boundingBox();
  release();
  await expect.poll(() => reader.colorAt(200, 150)).toBe('blue');
  expect(await page.locator('img').boundingBox()).toEqual(box);
  expect(box).toMatchObject({ width: 400, height: 300 });
});

test('a picture that may be transparent gets no placeholder', async ({ page, reader }) => {
  const thumbnail = await webpThumbnailOf('#ff0000e0', 4);
  await reader.open('entries/Image', { ...PHOTO, src: '/media/a.png?color=transparent', thumbnail }, NO_SCRIPT);
  await expect(page.locator('img')).toHaveJSProperty('naturalWidth', 400);
  expect(await reader.colorAt(200, 150)).toBe('white');
});

for (const [way, style, css] of [
  ['style', { objectFit: 'contain' }, ''],
  ['class', undefined, 'img{object-fit:contain}'],
]) {
  test(`nothing shows beside a picture that a ${way} contains @slow`, async ({ reader }) => {
    await reader.open('entries/Image', { ...PHOTO, style }, { ...NO_SCRIPT, css: `${css}img{width:800px}` });
    await expect.poll(() => reader.colorAt(400, 150)).toBe('blue');
    expect([await reader.colorAt(198, 150), await reader.colorAt(602, 150)]).toEqual(['white', 'white']);
  });
}

for (const layout of ['rows', 'masonry', 'grid']) {
  test(`${layout}: tiles lie as in the main entry, and their sizes are near their width @slow`, async ({
    page,
    reader,
  }) => {
    const images = range(0, 11).map((index) => ({
      src: `/media/${index}.png`,
      srcSet: `/media/${index}.png 1600w`,
      width: 1600,
      height: [1067, 2400, 900][index % 3],
      alt: '',
    }));
    // The browser works out each `sizes`: a candidate of 400w, 400 px wide, has that many pixels as its natural width.
    const measure = (all) =>
      Promise.all(
        all.map(async (image) => {
          const sizes = image.sizes.replace('auto,', '');
          const probe = Object.assign(new Image(), { sizes, srcset: '/media/probe.png 400w' });
          await probe.decode();
          const box = image.getBoundingClientRect().toJSON();
          const drawn = Math.max(box.width, (box.height * 1600) / image.getAttribute('height'));
          return { box, share: probe.naturalWidth / drawn };
        }),
      );
    for (const width of [390, 1000]) {
      await page.setViewportSize({ width, height: 600 });
      await reader.open('entries/Gallery', { entry: 'main', layout, images }, NO_SCRIPT);
      const boxes = await page
        .locator('img')
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
      await reader.open('entries/Gallery', { entry: 'static', layout, images }, NO_SCRIPT);
      const tiles = await page.locator('img').evaluateAll(measure);
      expect(tiles.map(({ box }) => box)).toEqual(boxes);
      // A row grows to fill its line by an amount that CSS cannot tell beforehand, and one of four columns by a quarter.
      const [least, most] = layout === 'rows' ? [0.7, 1.45] : [0.97, 1.25];
      expect(tiles.map(({ share }) => share).filter((share) => share < least || share > most)).toEqual([]);
    }
  });
}
