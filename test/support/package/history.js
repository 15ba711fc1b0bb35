import { expect } from '../browser/fixtures.js';
import { back, current, expectClosed, lightbox } from '../browser/lightbox.js';

/** Astro's router may print an error of its own if Back cuts a view transition short. */
async function backWhenStill(page) {
  await page.waitForFunction(() => !document.documentElement.matches(':active-view-transition'));
  await back(page);
}

/** Tries the lightbox beside a framework's router, on a page with the galleries `plain` and `shareable`. */
export async function checkHistory(page, url) {
  const expectOpen = () => expect(lightbox(page)).toHaveCSS('opacity', '1');
  const expectAway = () => expect(page).toHaveURL(/hero\/?$/);
  async function expectOneBackToLeave() {
    await expect(page.locator('#plain')).toBeVisible();
    await expectClosed(page);
    await backWhenStill(page);
    await expect(page).toHaveURL('about:blank');
  }

  const cases = {
    async 'closing keeps the page'() {
      const requests = [];
      page.on('request', (request) => request.url().includes('history') && requests.push(request.url()));
      await page.keyboard.press('Escape');
      await expectClosed(page);
      await expect(page.locator('input')).toHaveValue('typed');
      expect(requests).toEqual([]);
    },
    async 'a button closes and navigates'() {
      await page.getByText('Edit').click();
      await expectAway();
      await expect(page.locator('#plain')).toBeHidden();
      await backWhenStill(page);
      await expect(page).toHaveURL(url);
    },
    async 'a link in a caption'() {
      await current(page).getByText('Buy').click();
      await expectAway();
      await expectClosed(page);
      await backWhenStill(page);
      await expectOpen();
      await backWhenStill(page);
    },
    async 'a reload'() {
      await page.reload();
      await expectOpen();
      await backWhenStill(page);
    },
    async 'a replaceState'() {
      await page.getByText('Sort').click();
      await page.keyboard.press('Escape');
      await expect(page).toHaveURL(/sort=new$/);
    },
  };
  for (const gallery of ['#plain', '#shareable']) {
    for (const act of Object.values(cases)) {
      await page.goto('about:blank');
      await page.goto(url);
      await expect(page.locator(`${gallery} img`)).toHaveAttribute('data-status', 'loaded');
      await page.locator('input').fill('typed');
      await page.locator(`${gallery} img`).click();
      await expectOpen();
      await act();
      await expectOneBackToLeave();
    }
  }
}
