// The code for `virtual`, `pages` and `scrubber` comes in files of its own.
import { expectMeasured, expectPhotoAt, readAt, topOfPhoto, visibleTiles } from '../../../support/browser/album.js';
import { expect, expectPrinted } from '../../../support/browser/fixtures.js';
import { test } from '../../../support/browser/paged-album.js';
import { largeManifest } from '../../../support/pipeline/large-manifest.js';

const inChunks = true;
const items = { sectionLength: 50 };
const lateFiles = (site) => site.names().flatMap((name) => /^(code|scrubber)(?=-)/.exec(name)?.[0] ?? []);

test('a gallery fetches only the code that it uses', async ({ page, reader, site }) => {
  await reader.open('album/Album', { count: 200, items }, { inChunks });
  await expect(page.getByAltText('Photo 0')).toHaveAttribute('data-status', 'loaded');
  expect(lateFiles(site)).toEqual([]);
  await reader.update({ scrubber: true });
  await expect(page.getByRole('slider')).toBeVisible();
  expect(lateFiles(site)).toEqual(['scrubber']);
  await reader.update({ virtual: true });
  await expectMeasured(page);
  expect(lateFiles(site)).toEqual(['scrubber', 'code']);
});

for (const ssr of [false, true]) {
  test(`the first tiles do not wait for the code, which moves nothing; served: ${ssr} @react18`, async ({
    page,
    reader,
    site,
    publish,
  }) => {
    const release = site.hold(/^(code|scrubber)-/);
    await reader.open('album/Album', { pages: await publish(largeManifest(3000)), scrubber: true }, { inChunks, ssr });
    await expect(page.getByAltText('Photo 0')).toHaveAttribute('data-status', 'loaded');
    await reader.scrollTo(700);
    const picture = await page.getByAltText('Photo 14').elementHandle();
    const { y } = await picture.boundingBox();
    release();
    await expectMeasured(page);
    await expect(page.getByRole('slider')).toBeVisible();
    expect((await picture.boundingBox()).y).toBeCloseTo(y, 0);
    expect(await reader.shift()).toBe(0);

    const { photo, top } = await readAt(page, 0.5);
    await page.reload();
    await expectPhotoAt(page, photo, top);
  });
}

test('code that fails leaves the first tiles and a way to try again @react18', async ({
  page,
  reader,
  site,
  printed,
}) => {
  const mend = site.fail(/^code-/);
  await reader.open('album/Album', { virtual: true }, { inChunks });
  await expect(page.getByRole('alert')).toBeInViewport();
  await expect(page.getByAltText('Photo 0')).toHaveAttribute('data-status', 'loaded');
  await expectPrinted(printed, /could not load a part of its code/);
  mend();
  await page.getByRole('button', { name: 'Try again' }).click();
  expect((await readAt(page, 0.5)).photo).toBeGreaterThan(2000);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

for (const virtual of [false, true]) {
  test(`a link to a section works when the gallery comes late; virtual: ${virtual}`, async ({ page, reader, site }) => {
    const count = virtual ? 5000 : 600;
    const expectAtTop = (name) =>
      expect.poll(async () => Math.abs((await page.getByText(name, { exact: true }).boundingBox()).y)).toBeLessThan(2);
    const visit = async (hash, props, options) => {
      await page.goto(site.url('album/Album', { virtual, count, items, ...props }, { inChunks, ...options }) + hash);
      await page.waitForFunction(() => window.start);
    };

    await visit('#day-9', {}, { paused: true });
    await reader.start();
    if (virtual) await expectMeasured(page);
    await expectAtTop('Day 9');
    await reader.scrollTo(0);
    await reader.update({ count: count + 1 });
    await reader.update({ galleryKey: 'another' });
    expect(await page.evaluate(() => scrollY)).toBe(0);

    // Its items come late, and its sections are shorter than the screen.
    await visit('#day-100', { count: 0, items: { sectionLength: 2 } });
    await reader.update({ count });
    if (virtual) await expectMeasured(page);
    await expectAtTop('Day 100');

    await visit('#day-9', { count: 50 });
    await reader.scrollTo(300);
    await reader.update({ count });
    expect(await page.evaluate(() => scrollY)).toBe(300);
  });
}

test('on a page that scrolls smoothly, a link and a reload end at their places', async ({ page, reader, site }) => {
  const options = { inChunks, ssr: true, css: 'html{scroll-behavior:smooth}' };
  async function letCodeComeMidway(navigate) {
    const release = site.hold(/^code-/);
    await navigate();
    await page.waitForFunction(() => scrollY > 2000);
    release();
    await expectMeasured(page);
    await reader.settled();
  }

  const url = site.url('album/Album', { virtual: true, count: 20_000, items }, options);
  await letCodeComeMidway(() => page.goto(`${url}#day-300`, { waitUntil: 'commit' }));
  await expect(page.getByAltText('Photo 15000')).toBeInViewport();

  await page.evaluate(() => scrollBy({ top: 5000, behavior: 'instant' }));
  await reader.rendered();
  const [photo] = await page.evaluate(visibleTiles);
  const top = await topOfPhoto(page, photo);
  await letCodeComeMidway(() => page.reload({ waitUntil: 'commit' }));
  await expectPhotoAt(page, photo, top);
});
