// An item that keeps its name keeps what the reader sees of it.
import { expect, range, test } from '../../../support/browser/fixtures.js';
import { current, expectOpen, openTile, photo } from '../../../support/browser/lightbox.js';

/** Green files until `signature` is given, and then blue ones at other URLs. */
function album(signature) {
  return range(0, 2).map((index) => {
    const item = photo(index);
    if (!signature) return { ...item, srcSet: item.srcSet.replaceAll('blue', 'lime') };
    const signed = (urls) => urls.replaceAll('/media/', `/media/${signature}-`).replaceAll('lime', 'blue');
    return { ...item, src: signed(item.src), srcSet: signed(item.srcSet) };
  });
}

async function untilStill(page, reader, count) {
  await expect(page.locator('[data-status=loaded]')).toHaveCount(count);
  await reader.settled();
}

for (const virtual of [false, true]) {
  test(`a tile keeps its picture until the new URL has loaded; virtual: ${virtual}`, async ({ page, site, reader }) => {
    const release = site.hold(/^signed/);
    await reader.open('lightbox/Album', { images: album(), virtual });
    await untilStill(page, reader, 3);
    const colors = await reader.film(100, 100);
    await reader.update({ images: album('signed') });
    await expect.poll(() => site.names().join()).toContain('signed-0');
    await reader.settled();
    release();
    await expect.poll(colors).toEqual(['green', 'blue']);
  });
}

for (const [name, keys, shown] of [
  ['that was opened', [], 0],
  ['that was reached from the other end', ['ArrowLeft'], 2],
]) {
  test(`a slide ${name} keeps its picture and its zoom`, async ({ page, site, reader }) => {
    const release = site.hold(/^signed/);
    await reader.open('lightbox/Album', { images: album(), options: { plugins: ['Download'] } });
    await openTile(page, 0);
    for (const key of keys) await page.keyboard.press(key);
    await expectOpen(page, shown);
    const image = current(page).locator('img');
    await expect(image).toHaveAttribute('data-status', 'loaded');
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await expect.poll(() => image.evaluate(({ currentSrc }) => currentSrc)).toContain(`${shown}-2000`);
    await untilStill(page, reader, 6);
    const box = await image.boundingBox();

    const colors = await reader.film(500, 300);
    await reader.update({ images: album('signed') });
    await expect.poll(site.names).toContain(`signed-${shown}-2000.png`);
    await reader.settled();
    release();
    await expect.poll(colors).toEqual(['green', 'blue']);
    expect(await image.boundingBox()).toEqual(box);

    const download = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Download' }).click();
    await download;
    expect(site.names()).toContain(`signed-${shown}-4000.png`);
  });
}

test("a slide whose large file fails keeps the tile's file, and one that has none shows its fallback", async ({
  page,
  site,
  reader,
}) => {
  site.fail(/-1000|^1-/);
  const images = range(0, 1).map((index) => ({ ...photo(index), retries: 0, fallback: 'Gone' }));
  await reader.open('lightbox/Album', { images, layout: 'rows', rowHeight: 120 });
  await expect(page.locator('[data-status=loaded]')).toHaveCount(1);
  await openTile(page, 0);
  await expect(current(page).locator('img')).toHaveAttribute('data-status', 'failed');
  expect(await reader.colorAt(500, 300)).toBe('green');
  await expect(current(page).getByText('Gone')).toHaveCount(0);
  await page.keyboard.press('ArrowRight');
  await expect(current(page).getByText('Gone')).toBeVisible();
});
