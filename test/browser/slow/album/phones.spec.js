// Chromium's limits are in pixels of the screen, which an emulated density hides.
import { chromium } from '@playwright/test';
import { headlessShellLaunchOptions } from '../../../../scripts/setup/programs.js';
import { expectMeasured, focusedName, scrollAlbumTo, visibleTiles } from '../../../support/browser/album.js';
import { test as base, expect } from '../../../support/browser/fixtures.js';
import { expectClosed, expectOpen } from '../../../support/browser/lightbox.js';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
  async page({}, use) {
    const browser = await chromium.launch(headlessShellLaunchOptions(['--force-device-scale-factor=3']));
    await use(await browser.newPage({ viewport: null }));
    await browser.close();
  },
});

for (const [layout, count, items] of [
  ['masonry', 100_000, { sectionLength: 365 }],
  ['masonry', 500_000, { captionEvery: 3 }],
  ['rows', 500_000, { sectionLength: 1800 }],
  ['grid', 500_000, {}],
]) {
  test(`${layout}: each of ${count} photos can be reached, and the lightbox returns to it`, async ({
    page,
    reader,
  }) => {
    test.setTimeout(120_000);
    const props = { layout, count, items, virtual: true, lightbox: true, open: null, style: { width: 390 } };
    await reader.open('album/Album', props, { production: true });
    await expectMeasured(page);
    expect(await page.evaluate(() => devicePixelRatio)).toBe(3);
    expect(await scrollAlbumTo(page, 1)).toContain(count - 1);
    await expect(page.getByAltText(`Photo ${count - 1}`)).toHaveAttribute('data-status', 'loaded');

    for (const photo of [count * 0.6, count - 300]) {
      await reader.update({ open: `trip/${photo}.jpg` });
      await expectOpen(page, photo);
      await reader.update({ open: null });
      await expectClosed(page);
      expect(await focusedName(page)).toBe(`Photo ${photo}`);
      expect(await page.evaluate(visibleTiles)).toContain(photo);
    }
  });
}
