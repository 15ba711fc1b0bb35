// Lightbox, around any content.
import { expect, expectPrinted, range, slowUnless, test } from '../../support/browser/fixtures.js';
import { back, expectClosed, expectOpen, lightbox, photo } from '../../support/browser/lightbox.js';

const images = range(0, 3).map(photo);
const link = (name) =>
  `<a href="/media/whole.png" data-photo="${name}"><img src="/media/small.png" width="100" alt="${name}"></a>`;

async function close(page) {
  await page.keyboard.press('Escape');
  await expectClosed(page);
}

for (const ssr of [false, true]) {
  test(`a button opens its item, and the last one's gets the focus; served: ${ssr}${slowUnless(ssr)} @react18`, async ({
    page,
    reader,
  }) => {
    await reader.open('post/Post', { images, shareable: true }, { ssr });
    await expect(page.locator('[data-status=loaded]')).toHaveCount(4);
    await page.getByRole('button').nth(1).press('Enter');
    await expectOpen(page, 1);
    await page.keyboard.press('ArrowRight');
    await expect(page).toHaveURL(/#photo=trip\/2.jpg$/);
    await back(page);
    await expectClosed(page);
    await expect(page.getByRole('button').nth(2)).toBeFocused();
    expect(await reader.events()).toEqual(['trip/1.jpg', 'trip/2.jpg', null]);
  });
}

test('a link in HTML opens its item, and a modified click stays a link @slow', async ({ page, reader }) => {
  await reader.open('post/Post', { images, html: link('trip/2.jpg') + link('trip/2.jpg') });
  const second = page.getByRole('link').nth(1);
  const [tab] = await Promise.all([
    page.context().waitForEvent('page'),
    second.click({ modifiers: ['ControlOrMeta'] }),
  ]);
  await expect(tab).toHaveURL(/whole.png$/);
  await tab.close();
  expect(await reader.events()).toEqual([]);
  await second.click();
  await expectOpen(page, 2);
  await close(page);
  await expect(second).toBeFocused();
});

test('an unknown name warns, and its link stays a link', async ({ page, reader, printed }) => {
  await reader.open('post/Post', { images, html: link('trip/pier.jpg') });
  await expectPrinted(printed, /no item for data-photo="trip.pier.jpg"/);
  await page.getByRole('link').click();
  await expect(page).toHaveURL(/whole.png$/);
});

test('it adds no box @slow', async ({ page, reader }) => {
  const boxes = () =>
    page.locator('p,button').evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  await reader.open('post/Row', { images });
  const plain = await boxes();
  await reader.open('post/Row', { images, isWrapped: true }, { ssr: true });
  expect(await boxes()).toEqual(plain);
});

test("routers' links, forms, portals, inner controls and inner lightboxes @slow @react18", async ({ page, reader }) => {
  await reader.open('post/Controls', { images });
  const url = page.url();
  for (const name of ['Refused', 'Like']) await page.getByText(name).click();
  for (const [name, opened] of Object.entries({ Router: 0, Form: 0, Portal: 1, Inner: 1 })) {
    await page.getByText(name).click();
    await expectOpen(page, opened);
    await expect(lightbox(page)).toHaveCount(1);
    await close(page);
    await expect(page.getByText(name)).toBeFocused();
  }
  expect([page.url(), await reader.events()]).toEqual([url, ['liked']]);
});

for (const [overflow, scrolled, focused] of [
  ['hidden', 0, 0],
  ['auto', 100, 1],
]) {
  test(`closing scrolls a strip only if the reader could; overflow: ${overflow} @slow`, async ({ page, reader }) => {
    const html = `<div style="display:flex;width:100px;overflow:${overflow}">${link('trip/0.jpg')}${link('trip/1.jpg')}</div>`;
    await reader.open('post/Post', { images, html });
    await page.getByRole('link').first().click();
    await expectOpen(page, 0);
    await page.keyboard.press('ArrowRight');
    await expectOpen(page, 1);
    await close(page);
    await expect(page.locator('article > div')).toHaveJSProperty('scrollLeft', scrolled);
    await expect(page.getByRole('link').nth(focused)).toBeFocused();
  });
}

test('with no children, the open prop opens it, also from the server @slow @react18', async ({ page, reader }) => {
  await reader.open('post/Childless', { images, initial: 'trip/0.jpg' }, { ssr: true });
  await expectOpen(page, 0);
  await page.keyboard.press('ArrowRight');
  await expectOpen(page, 1);
  await close(page);
  await expect(page.getByRole('button')).toBeFocused();
});

test('hundreds of closed ones fetch no code and add one element each, and a link finds the right one @slow', async ({
  page,
  site,
}) => {
  const posts = range(0, 299).map((name) => [photo(name)]);
  const url = site.url('post/Feed', { posts }, { inChunks: true });
  await page.mouse.move(999, 599);
  await page.goto(url);
  await expect(page.getByAltText('Photo 0', { exact: true })).toHaveAttribute('data-status', 'loaded');
  await expect(page.locator('#root *')).toHaveCount(900);
  expect(site.names().filter((name) => name.startsWith('viewer'))).toEqual([]);
  await page.goto(`${url}#photo=trip/250.jpg`);
  await expectOpen(page, 250);
  await close(page);
  await expect(page.locator('[data-photo="trip/250.jpg"]')).toBeInViewport();
});
