// Playwright hides scrollbars, unless it is told not to.
import { headlessShellLaunchOptions } from '../../../../scripts/setup/programs.js';
import { expect, test } from '../../../support/browser/fixtures.js';
import { expectClosed, expectOpen, photo } from '../../../support/browser/lightbox.js';

test.use({ launchOptions: { ...headlessShellLaunchOptions(), ignoreDefaultArgs: ['--hide-scrollbars'] } });

const BOXES = [
  'position:fixed;right:10px;width:34px',
  'position:fixed;left:10px;padding:5px',
  'position:fixed;right:0;transition:all 9s',
  'position:fixed;left:0;right:0',
  'position:fixed;left:0;width:100%;padding:0 8px;box-sizing:border-box',
  'position:fixed;left:50%;translate:-50%',
  'position:fixed;left:0;right:0;width:200px;margin:auto',
  'position:absolute;right:0',
  'position:sticky;top:0',
  'width:300px;margin:auto',
];
const html = `${BOXES.map((style) => `<p style="${style}"><b>Box</b></p>`).join('')}
  <button data-photo="trip/0.jpg" style="margin:400px 0 2000px">Open</button>`;

test("a dialog of the app's that opens meanwhile does not leave the page locked", async ({ page, reader }) => {
  await reader.open('post/Post', { images: [photo(0)], html });
  await page.getByText('Open').click();
  await expectOpen(page, 0);
  const noted = await page.evaluate(() => document.body.style.overflow);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  await page.evaluate((noted) => (document.body.style.overflow = noted), noted);
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
});

const PAGES = [
  '',
  'html,body{height:100%}',
  'html{overflow-y:scroll}',
  'html{scrollbar-gutter:stable}',
  'html{direction:rtl}',
  'body{max-width:700px;margin:auto}',
];
for (const css of PAGES) {
  test(`the page cannot scroll, and nothing on it moves or grows: ${css}`, async ({ page, reader }) => {
    const boxes = () =>
      page.locator('p,p b').evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    await reader.open('post/Post', { images: [photo(0)], html }, { css });
    await reader.scrollTo(300);
    expect(await page.evaluate(() => innerWidth - document.documentElement.clientWidth)).toBe(15);
    const before = await boxes();
    await page.getByText('Open').click();
    await expectOpen(page, 0);
    await page.mouse.wheel(0, 500);
    await page.keyboard.press('End');
    await reader.settled();
    expect(await boxes()).toEqual(before);
    await page.keyboard.press('Escape');
    await expectClosed(page);
    expect(await boxes()).toEqual(before);
    await page.mouse.wheel(0, 100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(400);
  });
}
