// The main cases of a large album. The rest are in slow/album.
import { album } from 'lazylens/static';
import { expectArrived, expectPhotoAt, scrollAlbumTo, topOfPhoto, visibleTiles } from '../../support/browser/album.js';
import { expect, range } from '../../support/browser/fixtures.js';
import { expectClosed, expectOpen } from '../../support/browser/lightbox.js';
import { filesFetched, test } from '../../support/browser/paged-album.js';
import { entryOf, largeManifest } from '../../support/pipeline/large-manifest.js';

const MANIFEST = largeManifest(8000);

test('the first screen needs no page, and a far tile holds its exact place until its page comes @react18', async ({
  page,
  reader,
  site,
  publish,
}) => {
  const pages = await publish(MANIFEST);
  await reader.open('album/Album', { pages }, { ssr: true });
  await expect(page.getByAltText('Photo 0')).toHaveAttribute('data-status', 'loaded');
  await expect(page.locator('h2').last()).toHaveText('November 2020');
  expect(filesFetched(site)).toEqual([]);

  const release = site.hold(/json/);
  const [photo] = await scrollAlbumTo(page, 0.5);
  const box = await page.locator(`[data-tile="${photo}"]`).boundingBox();
  release();
  await expect(page.getByAltText(`Photo ${photo}`)).toHaveAttribute('data-status', 'loaded');
  expect(await page.getByAltText(`Photo ${photo}`).boundingBox()).toEqual(box);
  expect(filesFetched(site).length).toBeLessThanOrEqual(2);

  await reader.update({ pages });
  await expect(page.getByAltText(`Photo ${photo}`)).toHaveAttribute('data-status', 'loaded');
  await page.reload();
  await expectPhotoAt(page, photo, box.y);

  const images = album(MANIFEST, '', { sections: 'month' });
  await reader.open('album/Album', { images, virtual: true });
  await scrollAlbumTo(page, 0.5);
  expect(await topOfPhoto(page, photo)).toBeCloseTo(box.y, 0);
});

test('a link opens its photo with two requests, also after photos were added @slow', async ({
  page,
  site,
  publish,
}) => {
  const later = Object.fromEntries(range(8000, 8300).map((number) => [`trip/${number}.jpg`, entryOf(number)]));
  for (const manifest of [MANIFEST, { ...MANIFEST, images: { ...MANIFEST.images, ...later } }]) {
    const pages = await publish(manifest, { order: 'newest' });
    // The server does not see what the browser's cache holds from the first visit.
    const files = [];
    page.on('request', (request) => files.push(...(/\w+(?=\.\w+\.json)/.exec(request.url()) ?? [])));
    await page.goto(`${site.url('album/Album', { pages, lightbox: true, shareable: true })}#photo=trip/4321.jpg`);
    await expectOpen(page, 4321);
    // The photo's neighbour may be on the next page.
    expect(files.join()).toMatch(/^names,page(,page)?$/);
    await page.keyboard.press('Escape');
    await expectClosed(page);
    await expect(page.getByRole('link', { name: 'Photo 4321' })).toBeFocused();
    expect(await page.evaluate(visibleTiles)).toContain(4321);
  }
});

test('the scrubber leads to the last month, and few tiles are mounted there', async ({ page, reader, publish }) => {
  await reader.open('album/Album', { pages: await publish(MANIFEST), scrubber: true });
  await page.getByRole('slider').press('End');
  await expect(page.getByRole('slider')).toHaveAttribute('aria-valuetext', 'November 2020');
  await expectArrived(page);
  await expect(page.getByAltText('Photo 7999')).toBeInViewport();
  await expect(page.getByAltText('Photo 7999')).toHaveAttribute('data-status', 'loaded');
  expect(await page.locator('img').count()).toBeLessThan(100);
});
