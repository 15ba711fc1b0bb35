import { expectArrived, scrollAlbumTo } from '../../../support/browser/album.js';
import { expect, expectPrinted, range } from '../../../support/browser/fixtures.js';
import { current, expectClosed, expectOpen } from '../../../support/browser/lightbox.js';
import { filesFetched, test } from '../../../support/browser/paged-album.js';
import { largeManifest } from '../../../support/pipeline/large-manifest.js';

const MANIFEST = largeManifest(8000);

const expectLogged = (printed, cause) =>
  expectPrinted(printed, new RegExp(`could not load /media/page\\.\\w+\\.json: ${cause}`));

test('what is flung past is not fetched, and far pages are let go', async ({ page, reader, site, publish }) => {
  await page.clock.install();
  await reader.open('album/Album', { pages: await publish(MANIFEST) });
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const step of range(1, 60)) {
    await page.evaluate((top) => scrollTo(0, top), step * 900);
    await reader.rendered();
    await page.clock.runFor(16);
  }
  expect(filesFetched(site)).toEqual([]);
  await page.clock.resume();
  await expectArrived(page);

  const fetches = [];
  page.on('request', (request) => request.url().endsWith('.json') && fetches.push(request.url()));
  for (const share of [...range(3, 19), 3].map((each) => each / 20)) {
    await scrollAlbumTo(page, share);
    await expectArrived(page);
  }
  expect(fetches.filter((url) => url === fetches[0])).toHaveLength(2);
});

test('a page that fails is tried again, then says so and offers a retry', async ({
  page,
  reader,
  site,
  publish,
  printed,
}) => {
  await reader.open('album/Album', {
    pages: await publish(MANIFEST),
    lightbox: true,
    labels: { retry: 'Noch einmal' },
  });
  site.fail(/json/, 1);
  await scrollAlbumTo(page, 0.3);
  await expectArrived(page);

  const mend = site.fail(/json/);
  await scrollAlbumTo(page, 0.6);
  await expect(page.getByRole('alert')).toBeInViewport({ timeout: 15_000 });
  mend();
  await page.getByRole('button', { name: 'Noch einmal' }).press('Enter');
  await expectArrived(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.locator('#gallery a:focus, #gallery button:focus')).toBeInViewport();
  await expectLogged(printed, 'the server answered 500');
});

test('a page that hangs is given up on, and is asked for again when the browser is back online', async ({
  page,
  reader,
  site,
  publish,
  printed,
}) => {
  await page.clock.install();
  await reader.open('album/Album', { pages: await publish(MANIFEST) });
  const release = site.hold(/json/);
  await scrollAlbumTo(page, 0.5);
  await expect.poll(() => filesFetched(site).length).toBeGreaterThan(0);
  const [file] = filesFetched(site);
  const tries = () => site.requests.filter(({ name }) => name === file).map(({ aborted }) => aborted);
  const comeOnline = () => page.evaluate(() => dispatchEvent(new Event('online')));
  await comeOnline();
  await expect.poll(tries).toEqual([true, false]);

  for (const count of [3, 4]) {
    await page.clock.fastForward(10_000);
    await expect.poll(() => tries().length).toBe(count);
  }
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.clock.fastForward(10_000);
  await expect(page.getByRole('alert')).toBeInViewport();
  release();
  await comeOnline();
  await expectArrived(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expectLogged(printed, 'it did not arrive within 10 seconds');
});

test('the lightbox brings the pages that it reaches, and says when one fails', async ({
  page,
  reader,
  site,
  publish,
  printed,
}) => {
  const mend = site.fail(/json/);
  await reader.open('album/Album', { pages: await publish(MANIFEST), lightbox: true, shareable: true });
  await page.getByAltText('Photo 0').click();
  await expectOpen(page, 0);
  await page.keyboard.press('ArrowLeft');
  await expect(current(page).getByRole('alert')).toBeVisible({ timeout: 15_000 });
  mend();
  await current(page).getByRole('button', { name: 'Try again' }).click();
  await expectOpen(page, 7999);
  await expect(page).toHaveURL(/#photo=trip\/7999.jpg$/);
  await page.keyboard.press('ArrowLeft');
  await expectOpen(page, 7998);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  await expectLogged(printed, 'the server answered 500');
});

test('the open prop finds a far photo, and an unknown name shows the gallery', async ({
  page,
  reader,
  site,
  publish,
}) => {
  await reader.open('album/Album', { pages: await publish(MANIFEST), lightbox: true, open: 'trip/nothing.jpg' });
  await expect.poll(() => filesFetched(site)).toHaveLength(1);
  await expectClosed(page);
  await reader.update({ open: 'trip/5000.jpg' });
  await expectOpen(page, 5000);
});

test('Tab waits on a tile whose page has not come, and goes on from there', async ({ page, reader, site, publish }) => {
  const release = site.hold(/json/);
  await reader.open('album/Album', { pages: await publish(MANIFEST), lightbox: true });
  await page.getByLabel('After').focus();
  await page.keyboard.press('Shift+Tab');
  await expect(page.getByRole('img', { name: 'Photo 8000' })).toBeFocused();
  release();
  await expect(page.getByRole('button', { name: 'Photo 7999' })).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(page.getByRole('button', { name: 'Photo 7998' })).toBeFocused();
});
