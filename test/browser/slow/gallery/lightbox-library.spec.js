// Our slide owes the library's plugins and props what the library's own slide gives them.
import { expect, range, test } from '../../../support/browser/fixtures.js';
import { current, expectClosed, expectOpen, lightbox, openTile, photo } from '../../../support/browser/lightbox.js';

const images = range(0, 5).map(photo);
const file = (name, width, height) => `/media/${name}.png?w=${width}&h=${height}`;
const picture = (page) => current(page).locator('img');
const boxOf = async (page) => Object.values(await picture(page).boundingBox()).map(Math.round);

async function zoomInFully(page) {
  const button = page.getByRole('button', { name: 'Zoom in' });
  await expect(button).toBeEnabled();
  while (await button.isEnabled()) await button.click();
}

for (const imageFit of ['contain', 'cover']) {
  test(`imageFit ${imageFit} and on.click are the bare library's`, async ({ page, reader }) => {
    const slides = [
      [3000, 1000],
      [900, 1800],
      [300, 200],
    ].map(([width, height], index) => ({
      src: file(index, width, height),
      width,
      height,
      alt: `Photo ${index}`,
    }));
    async function walk() {
      const seen = [];
      for (const index of range(0, 2)) {
        await expectOpen(page, index);
        await expect(picture(page)).toHaveJSProperty('naturalWidth', slides[index].width);
        await page.waitForFunction(() => document.getAnimations().length === 0);
        await page.mouse.click(500, 300);
        seen.push(await boxOf(page));
        await page.keyboard.press('ArrowRight');
      }
      return [seen, await page.evaluate(() => window.events.splice(0))];
    }
    await reader.open('lightbox/Bare', {
      images: slides,
      options: { carousel: { imageFit }, zoom: { doubleClickMaxStops: 0, doubleClickDelay: 1, doubleTapDelay: 1 } },
    });
    await openTile(page, 0);
    const ours = await walk();
    await reader.update({ slides });
    expect(ours).toEqual(await walk());
    expect(ours[1]).toEqual(['click 0', 'click 1', 'click 2']);
  });
}

test('Thumbnails fetches no wide file for a thumbnail', async ({ page, site, reader }) => {
  await reader.open('lightbox/Album', { images, options: { plugins: ['Thumbnails'] } });
  await openTile(page, 2);
  const thumbnails = page.locator('.yarl__thumbnails_thumbnail img');
  await expect(thumbnails).toHaveCount(3);
  for (const each of await thumbnails.all()) await expect(each).toHaveJSProperty('complete', true);
  expect(site.names().filter((name) => /2000|4000/.test(name))).toEqual([]);
});

test('Slideshow waits for a slow picture, and goes on after a clip', async ({ page, site, reader }) => {
  const clip = { src: '/media/clip.webm?size=64x48', poster: '/media/poster.png', width: 64, height: 48, alt: 'Clip' };
  const options = {
    plugins: ['Slideshow'],
    slideshow: { autoplay: true, delay: 50 },
    carousel: { finite: true },
    video: { muted: true },
  };
  const release = site.hold(/^0-1000/);
  await reader.open('lightbox/Album', { images: [photo(0), clip, photo(2)], options });
  await openTile(page, 0);
  await reader.settled();
  await expectOpen(page, 0);
  release();
  await expectOpen(page, 2);
  expect(site.names()).toContain('clip.webm');
});

test('a slide with no placeholder shows that it is loading, then the error or its fallback', async ({
  page,
  site,
  reader,
}) => {
  const bare = (name, more) => ({
    src: `/media/${name}.png`,
    width: 400,
    height: 300,
    alt: `Photo ${name}`,
    retries: 0,
    ...more,
  });
  const release = site.hold(/^\d/);
  site.fail(/^\d/);
  await reader.open('lightbox/Album', { images: [bare(0), bare(1, { fallback: 'Not available' })] });
  await openTile(page, 0);
  await expect(current(page).locator('.yarl__slide_loading')).toBeVisible();
  release();
  await expect(current(page).locator('.yarl__slide_error')).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(current(page).getByText('Not available')).toBeInViewport();
});

test('zoom ends at twice the widest file, also for an item with only a ratio', async ({ page, reader }) => {
  const wide = { ...photo(0), width: 12_000, height: 6000, srcSet: `${file('wide', 1920, 960)} 1920w` };
  const unsized = { src: file('unsized', 1500, 750), aspectRatio: 2, alt: 'Photo 1' };
  await reader.open('lightbox/Album', { images: [wide, unsized] });
  await openTile(page, 0);
  for (const [index, width] of [3840, 3000].entries()) {
    await expectOpen(page, index);
    await zoomInFully(page);
    await expect.poll(async () => (await boxOf(page))[2]).toBe(width);
    await page.getByRole('button', { name: 'Next' }).click();
  }
});

test('an alternate is drawn in its own shape, also after the phone is turned', async ({ page, reader }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const alternates = [{ media: '(max-width: 600px)', src: file('tall', 800, 1200), width: 800, height: 1200 }];
  await reader.open('lightbox/Album', {
    images: [{ src: file('wide', 1800, 600), width: 1800, height: 600, alternates, alt: '' }],
  });
  await openTile(page, 0);
  await expect.poll(async () => (await boxOf(page)).slice(2)).toEqual([358, 537]);
  await page.setViewportSize({ width: 800, height: 390 });
  await expect.poll(async () => (await boxOf(page)).slice(2)).toEqual([768, 256]);
  await expect.poll(() => picture(page).evaluate(({ currentSrc }) => currentSrc)).toContain('wide');
});

test('dir="rtl" on the gallery turns the arrows round', async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images, dir: 'rtl' });
  await openTile(page, 2);
  await page.keyboard.press('ArrowLeft');
  await expectOpen(page, 3);
  expect((await page.getByRole('button', { name: 'Close' }).boundingBox()).x).toBeLessThan(100);
});

test('in a modal dialog it covers the screen, and Escape closes it alone', async ({ page, reader }) => {
  await reader.open('lightbox/InDialog', { images });
  await openTile(page, 1);
  expect(await lightbox(page).boundingBox()).toEqual({ x: 0, y: 0, width: 1000, height: 600 });
  await page.getByRole('button', { name: 'Next' }).click();
  await expectOpen(page, 2);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  await expect(page.locator('dialog')).toHaveAttribute('open');
});

test('inside InfiniteScroll it brings the next page, and wraps only at the true end', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold(/^page/);
  await reader.open('lightbox/InFeed', { images: images.slice(0, 4) });
  await openTile(page, 1);
  await expect(page.getByRole('button', { name: 'Next' })).toBeDisabled();
  release();
  for (const next of [2, 3, 0]) {
    await page.getByRole('button', { name: 'Next' }).click();
    await expectOpen(page, next);
  }
  expect(site.names().filter((name) => name.startsWith('page'))).toEqual(['page-2.html']);
});
