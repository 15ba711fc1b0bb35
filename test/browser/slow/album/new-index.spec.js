// An album in pages gets another index while it is read.
import { expectArrived, expectPhotoAt, focusedName, readAt, visibleTiles } from '../../../support/browser/album.js';
import { expect, range } from '../../../support/browser/fixtures.js';
import { expectClosed, expectOpen } from '../../../support/browser/lightbox.js';
import { filesFetched, manifestOf, test } from '../../../support/browser/paged-album.js';

const PHOTOS = range(1000, 3999);
const WITH_500_BEFORE = range(500, 3999);
const without = (from, to, photos = WITH_500_BEFORE) => photos.filter((number) => number < from || number > to);
const expectCount = (page, count) => expect(page.locator(`[data-tile="${count - 1}"]`)).toBeAttached();
const lightbox = true;

test('the lightbox and its URL stay on their photo, and pass to the neighbour of one that is removed', async ({
  page,
  reader,
  site,
  publish,
}) => {
  const props = { pages: await publish(manifestOf(range(1000, 1299))), lightbox, shareable: true };
  await page.goto(`${site.url('album/Album', props)}#photo=trip/1150.jpg`);
  await expectOpen(page, 1150);
  for (const [photos, options, shown] of [
    [range(1000, 1300), {}, 1150],
    [WITH_500_BEFORE, {}, 1150],
    [PHOTOS, { order: 'newest' }, 1150],
    [WITH_500_BEFORE, {}, 1150],
    [without(1150, 1151), {}, 1152],
  ]) {
    await reader.update({ pages: await publish(manifestOf(photos), options) });
    await expectCount(page, photos.length);
    await expectOpen(page, shown);
    await expect(page).toHaveURL(new RegExp(`#photo=trip/${shown}.jpg$`));
  }

  // With none of its neighbours left, it shows a photo from where they were, and not one of the first that it knows.
  await reader.update({ pages: await publish(manifestOf(without(1050, 1250))) });
  await expect(page).not.toHaveURL(/1152/);
  const shown = Number(/(\d+)\.jpg$/.exec(page.url())[1]);
  expect(Math.abs(shown - 1152)).toBeLessThan(260);
  await expectOpen(page, shown);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  expect(await focusedName(page)).toBe(`Photo ${shown}`);
});

for (const hasNames of [true, false]) {
  test(`500 photos at the start leave the screen alone; files of names: ${hasNames}`, async ({
    page,
    reader,
    site,
    publish,
  }) => {
    const indexOf = async (photos) => ({
      ...(await publish(manifestOf(photos), { sections: undefined })),
      ...(!hasNames && { names: undefined }),
    });
    const props = { pages: await indexOf(PHOTOS), lightbox };
    await page.goto(site.url('album/Album', props, { ssr: true }));
    const { photo, top } = await readAt(page, 0.5);
    const picture = page.getByAltText(`Photo ${photo}`);
    await expect(picture).toHaveAttribute('data-status', 'loaded');
    const element = await picture.elementHandle();
    await element.evaluate((image) => image.closest('button').focus({ preventScroll: true }));

    await reader.update({ pages: await indexOf(WITH_500_BEFORE) });
    await expectCount(page, 3500);
    await expectPhotoAt(page, photo, top);
    expect(await element.evaluate(({ isConnected }) => isConnected)).toBe(true);
    expect(await focusedName(page)).toBe(`Photo ${photo}`);

    props.pages = await indexOf(range(0, 3999));
    await page.reload();
    await expectCount(page, 4000);
    await expectPhotoAt(page, photo, top);
    expect(filesFetched(site).filter((file) => file.startsWith('names'))).toEqual([]);
  });
}

test('a reload finds the photo by its name after the order has changed', async ({ page, site, publish }) => {
  const props = { pages: await publish(manifestOf(PHOTOS)) };
  await page.goto(site.url('album/Album', props));
  const { photo, top } = await readAt(page, 0.2);
  props.pages = await publish(manifestOf(PHOTOS), { order: 'newest' });
  await page.reload();
  await expectPhotoAt(page, photo, top);
});

test('the place of a removed photo passes to its neighbour, with pages and with images', async ({
  page,
  reader,
  publish,
}) => {
  await reader.open('album/Album', { pages: await publish(manifestOf(PHOTOS)), layout: 'grid', lightbox });
  const { photo, top } = await readAt(page, 0.5);
  await reader.update({ pages: await publish(manifestOf(without(photo, photo + 9))) });
  await expectCount(page, 3490);
  await expectPhotoAt(page, photo + 10, top);

  await reader.open('album/Album', { virtual: true, layout: 'grid' });
  const inImages = await readAt(page, 0.5);
  await reader.update({ from: -500, count: inImages.photo + 1000, skipped: inImages.photo });
  await expectPhotoAt(page, inImages.photo + 1, inImages.top);
});

test('the old album stays until the new one has the screen, and another album comes at once', async ({
  page,
  reader,
  site,
  publish,
}) => {
  await reader.open('album/Album', { pages: await publish(manifestOf(PHOTOS)), lightbox });
  const { photo, top } = await readAt(page, 0.5);
  const before = filesFetched(site).length;
  const release = site.hold(/json/);
  await reader.update({ pages: await publish(manifestOf(without(photo + 2, photo + 2))) });
  await expect.poll(() => filesFetched(site).length).toBeGreaterThan(before);
  await expect(page.getByAltText(`Photo ${photo + 2}`)).toBeVisible();
  release();
  await expect(page.getByAltText(`Photo ${photo + 2}`)).toHaveCount(0);
  await expectPhotoAt(page, photo, top);
  await expectArrived(page);

  site.hold(/json/);
  await reader.update({ pages: await publish(manifestOf(range(0, 199)), { base: '/media/other/' }) });
  await expectCount(page, 200);
  expect(await page.evaluate(visibleTiles)).not.toContain(photo);
});
