// A script may set an image's `src` at any time, and nothing tells the loader until the image's event.
import { expect, test } from '../../support/browser/fixtures.js';

/** A busy browser draws frames between an image's end and its event. Here the event never comes. */
const WITHOUT_EVENTS = `for (const type of ['load', 'error'])
  document.addEventListener(type, (event) => event.isTrusted && event.stopImmediatePropagation(), true)`;

for (const outcome of ['loads', 'fails']) {
  test(`a script's image that ${outcome} is not taken for the component's own`, async ({ page, site, reader }) => {
    site.hold(/^a\./);
    if (outcome === 'fails') site.fail(/^b\./);
    await reader.open('image/One', {}, { before: WITHOUT_EVENTS });
    await expect.poll(site.names).toEqual(['a.png']);
    await page.evaluate(() => void (window.forwarded.src = '/media/b.png'));
    await expect(page.locator('img')).toHaveJSProperty('complete', true);
    await reader.settled();
    await expect(page.locator('img')).toHaveAttribute('src', '/media/b.png');
    expect([await reader.events(), site.names()]).toEqual([[], ['a.png', 'b.png']]);
  });
}

test("scrolling away does not undo a script's src", async ({ page, site, reader }) => {
  const release = site.hold(/^(2|own)\./);
  await reader.open('image/List');
  await expect.poll(site.names).toContain('2.png');
  await page.locator('#i2').evaluate((image) => void (image.src = '/media/own.png'));
  await reader.scrollTo(9000);
  await expect(page.locator('#i30')).toHaveAttribute('data-status', 'loaded');
  release();
  await reader.scrollTo(600);
  await expect(page.locator('#i2')).toHaveAttribute('data-status', 'loaded');
  expect(await page.locator('#i2').evaluate(({ currentSrc }) => currentSrc)).toMatch(/own\.png$/);
});
