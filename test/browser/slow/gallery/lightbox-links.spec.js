import { expect, range, test } from '../../../support/browser/fixtures.js';
import {
  back,
  entries,
  expectClosed,
  expectOpen,
  forward,
  hashOf,
  lightbox,
  openTile,
  photo,
  tile,
} from '../../../support/browser/lightbox.js';

const images = range(0, 5).map(photo);

test('the lightbox follows its item through changes of the list', async ({ page, reader }) => {
  await reader.open('lightbox/Album', { images, shareable: true });
  await openTile(page, 2);
  const changes = [
    [[9, 0, 1, 2, 3, 4], 2],
    [[2, 3, 4], 2],
    [[4, 9, 3], 3],
    [[4, 9], 9],
  ];
  for (const [list, shown] of changes) {
    await reader.update({ images: list.map(photo) });
    await expectOpen(page, shown);
    await hashOf(page).toBe(`#photo=trip/${shown}.jpg`);
  }
  await reader.update({ images: [] });
  await expectClosed(page);
  await hashOf(page).toBe('');
});

test('a name is the path, or else the id, or else the src, and stays text', async ({ page, reader }) => {
  const odd = 'a b/#?%é"<i>.jpg';
  const items = [
    { ...photo(0), path: odd },
    { ...photo(1), path: undefined, id: 'one' },
    { ...photo(2), path: '' },
  ];
  await reader.open('lightbox/Album', { images: items, shareable: true });
  const links = await page.locator('#gallery a').evaluateAll((all) => all.map(({ href }) => href));
  expect(links.map((link) => decodeURIComponent(link.split('#photo=')[1]))).toEqual([odd, 'one', '/media/2-4000.png']);
  await expect(page.locator('[path]')).toHaveCount(0);
  for (const [index, link] of links.entries()) {
    await page.goto(link);
    await expectOpen(page, index);
  }
});

test('a reader who came by the link stays on the page after closing', async ({ page, site }) => {
  const url = site.url('lightbox/Album', { images, shareable: true }, { ssr: true });
  await page.goto(`${url}#photo=trip/3.jpg`);
  await expectOpen(page, 3);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  await expect(page).toHaveURL(url);
  await expect(tile(page, 3)).toBeFocused();
});

test('an unknown name shows the gallery, and opens if its item comes before the reader goes on', async ({
  page,
  site,
  reader,
}) => {
  await page.goto(`${site.url('lightbox/Album', { images, shareable: true })}#photo=trip/7.jpg`);
  await expect(tile(page, 0)).toBeVisible();
  await reader.settled();
  await expectClosed(page);
  await reader.update({ images: [...images, photo(7)] });
  await expectOpen(page, 7);
});

test('a press before hydration is not lost, and Escape then leaves no entry behind @react18', async ({
  page,
  reader,
}) => {
  await reader.open('lightbox/Album', { images, shareable: true }, { ssr: true, paused: true });
  await tile(page, 4).click();
  await reader.start();
  await expectOpen(page, 4);
  await page.keyboard.press('Escape');
  await hashOf(page).toBe('');
  await back(page);
  await expect(page).toHaveURL('about:blank');
});

for (const before of ['', 'window.navigation = undefined']) {
  test(`a link beside the gallery leaves no entry behind, however often it is used ${before}`, async ({
    page,
    reader,
  }) => {
    await reader.open('lightbox/Album', { images, shareable: true }, { before });
    await page.evaluate(() => document.body.insertAdjacentHTML('afterbegin', '<a href="#photo=trip/2.jpg">See</a>'));
    for (const use of range(1, 3)) {
      await page.getByText('See').click();
      await expectOpen(page, 2);
      await page.keyboard.press('Escape');
      await expectClosed(page);
      await hashOf(page).toBe('');
      expect(await entries(page), `use ${use}`).toBe(3);
    }
    await back(page);
    await expect(page).toHaveURL('about:blank');
  });
}

for (const [browser, refusal] of Object.entries({
  Safari: 'throw new DOMException("", "SecurityError")',
  Chromium: 'return',
})) {
  test(`a write that is refused as ${browser} does it never moves the lightbox, and is made later`, async ({
    page,
    reader,
  }) => {
    const before = `for (const name of ['pushState', 'replaceState'])
      history[name] = (...all) => { if (window.refuses) ${refusal}; History.prototype[name].apply(history, all) }`;
    await reader.open('lightbox/Album', { images, shareable: true, isLogged: true }, { before });
    await openTile(page, 0);
    await page.evaluate(() => (window.refuses = true));
    for (const next of [1, 2]) {
      await page.keyboard.press('ArrowRight');
      await expectOpen(page, next);
    }
    await hashOf(page).toBe('#photo=trip/0.jpg');
    await page.evaluate(() => (window.refuses = false));
    await hashOf(page).toBe('#photo=trip/2.jpg');
    expect(await reader.events()).toEqual(['trip/0.jpg', 'trip/1.jpg', 'trip/2.jpg']);
  });
}

test("the app's own listener sees the state of each step", async ({ page, reader }) => {
  const before = `history.replaceState({ mine: 1 }, ''); onpopstate = ({ state }) => events.push(state?.mine)`;
  await reader.open('lightbox/Album', { images }, { before });
  await openTile(page, 0);
  await page.keyboard.press('Escape');
  await expect.poll(reader.events).toEqual([1]);
  await forward(page);
  await expect.poll(reader.events).toEqual([1, 1]);
});

test('under a <base>, a tile links to this page', async ({ page, reader }) => {
  const before = `document.head.append(Object.assign(document.createElement('base'), { href: '/' }))`;
  await reader.open('lightbox/Album', { images, shareable: true }, { before, ssr: true });
  await expect(tile(page, 1)).toHaveJSProperty('href', `${page.url()}#photo=trip/1.jpg`);
  await page.evaluate(() => history.replaceState(null, '', `${location.href}?sort=new`));
  await expect(tile(page, 1)).toHaveJSProperty('href', `${page.url()}#photo=trip/1.jpg`);
});

for (const [ofItem, ofLink] of [
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
]) {
  test(`a link in ${ofLink} opens a name in ${ofItem}`, async ({ page, site, reader }) => {
    const path = 'été.jpg'.normalize(ofItem);
    const url = site.url('lightbox/Album', {
      images: [photo(0), { ...photo(1), path }],
      shareable: true,
      isLogged: true,
    });
    await page.goto(`${url}#photo=${path.normalize(ofLink)}`);
    await expectOpen(page, 1);
    expect(await reader.events()).toEqual([path]);
  });
}

test('of two galleries, the one that has the photo opens', async ({ page, site }) => {
  const url = site.url('lightbox/Two', { first: images.slice(0, 3), second: images.slice(2) });
  for (const name of [4, 2]) {
    await page.goto(`${url}#photo=trip/${name}.jpg`);
    await expectOpen(page, name);
    await expect(lightbox(page)).toHaveCount(1);
    await page.keyboard.press('Escape');
    await expectClosed(page);
  }
});

test('controlled: the prop opens, moves and closes it, and the history is left alone @react18', async ({
  page,
  reader,
}) => {
  await reader.open('lightbox/Controlled', { images, initial: 'trip/3.jpg' });
  const before = await entries(page);
  await expectOpen(page, 3);
  await page.keyboard.press('ArrowLeft');
  await expectOpen(page, 2);
  await page.evaluate(() => window.setOpen('trip/5.jpg'));
  await expectOpen(page, 5);
  await page.evaluate(() => window.setOpen(null));
  await expectClosed(page);
  await openTile(page, 0);
  await page.keyboard.press('Escape');
  await expectClosed(page);
  expect(await reader.events()).toEqual(['trip/2.jpg', 'trip/0.jpg', null]);
  expect([await entries(page), await page.evaluate(() => history.state)]).toEqual([before, null]);
});

for (const [refused, key] of [
  ['trip/4.jpg', 'ArrowRight'],
  [null, 'Escape'],
]) {
  test(`controlled: it returns to the prop's item when the app refuses ${key}`, async ({ page, reader }) => {
    await reader.open('lightbox/Controlled', { images, initial: 'trip/3.jpg', refused });
    await expectOpen(page, 3);
    await page.keyboard.press(key);
    await expect(page.locator('.yarl__slide_current [alt="Photo 3"]')).toHaveCount(0);
    await expectOpen(page, 3);
  });
}

const heading = (page) => expect(page.getByRole('heading'));

for (const shareable of [false, true]) {
  test.describe(`beside React Router${shareable ? ', shareable' : ''}`, () => {
    test.beforeEach(async ({ page, reader }) => {
      await reader.open('router/Site', { images, shareable });
      await page.getByText('Album').click();
      await openTile(page, 1);
    });

    async function expectAlbumThenHome(page) {
      await heading(page).toHaveText('album');
      await expectClosed(page);
      await back(page);
      await heading(page).toHaveText('home');
    }

    test('a button that closes and navigates ends on the new page', async ({ page, reader }) => {
      await page.getByText('Edit').click();
      await reader.settled();
      await heading(page).toHaveText('shop');
      await back(page);
      await expectAlbumThenHome(page);
    });

    test('after a reload it is open, and Back closes it', async ({ page }) => {
      await page.reload();
      await expectOpen(page, 1);
      await back(page);
      await expectAlbumThenHome(page);
    });

    test('Back from a link in a caption returns to the photo', async ({ page }) => {
      await page.locator('.yarl__slide_current').getByText('Buy').click();
      await heading(page).toHaveText('shop');
      await back(page);
      await expectOpen(page, 1);
      await back(page);
      await expectAlbumThenHome(page);
    });

    test("the app's replaceState is kept, and costs no press of Back", async ({ page }) => {
      await page.getByText('Sort').click();
      await expectOpen(page, 1);
      await page.keyboard.press('Escape');
      await expectClosed(page);
      await expect(page).toHaveURL(/sort=new$/);
      await back(page);
      await heading(page).toHaveText('home');
    });
  });
}

test("controlled by React Router's search params @react18", async ({ page, reader }) => {
  await reader.open('router/Site', { images, isControlled: true });
  await page.getByText('Album').click();
  await openTile(page, 1);
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(/photo=trip%2F2.jpg$/);
  await back(page);
  await expect(page).toHaveURL(/page=album$/);
  await expectClosed(page);
  await forward(page);
  await expectOpen(page, 2);
});
