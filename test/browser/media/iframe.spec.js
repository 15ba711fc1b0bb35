import { expect, expectPrinted, RED_THUMBNAIL, slowUnless, test } from '../../support/browser/fixtures.js';
import { solidPng } from '../../support/site/media.js';

const ID = 'abcDEF12_-x';
const status = (page, value) => expect(page.locator('span[data-status]')).toHaveAttribute('data-status', value);

/** Answers every request to another host here, so that none leaves the machine. */
async function interceptThirdParties(page, answer = () => ({ contentType: 'text/html', body: 'Player' })) {
  const requests = [];
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    async (route) => {
      requests.push(route.request());
      await route.fulfill(await answer(route.request().url()));
    },
  );
  return requests;
}

for (const ssr of [false, true]) {
  test(`${ssr ? 'served' : 'client'}: loads when near, with no history entry and no shift${slowUnless(ssr)} @react18 @no-scroll-margin`, async ({
    page,
    site,
    reader,
  }) => {
    const release = site.hold();
    await reader.open('media/Frame', { above: 5000, thumbnail: RED_THUMBNAIL, sandbox: 'allow-same-origin' }, { ssr });
    const entries = await page.evaluate('history.length');
    await reader.settled();
    expect(site.names()).toEqual([]);
    await reader.scrollTo(5000);
    await expect.poll(() => reader.colorAt(200, 400)).toBe('red');
    release();
    await status(page, 'loaded');
    await expect.poll(() => reader.colorAt(200, 400)).toBe('blue');
    await reader.update({ src: '/media/b.html?x=1#y' });
    await expect.poll(reader.events).toEqual(['load', 'load']);
    await expect(page.locator('iframe[sandbox=allow-same-origin]')).toHaveAttribute('src', '/media/b.html?x=1#y');
    expect(await page.evaluate('forwarded === document.querySelector("iframe")')).toBe(true);
    expect(await page.locator('iframe').boundingBox()).toMatchObject({ width: 400, height: 300 });
    expect(site.names()).toEqual(['a.html', 'b.html']);
    expect(await page.evaluate('history.length')).toBe(entries);
    expect(await reader.shift()).toBe(0);
  });
}

for (const key of ['Enter', 'Space']) {
  test(`a click embed contacts nobody until ${key}, and then has the focus${slowUnless(key === 'Enter')}`, async ({
    page,
    site,
    reader,
  }) => {
    const requests = await interceptThirdParties(page);
    await reader.open(
      'media/Frame',
      { src: `https://youtu.be/${ID}?t=1m5s`, activate: 'click', poster: '/media/poster.png' },
      { ssr: true },
    );
    await expect.poll(() => reader.colorAt(20, 20)).toBe('blue');
    await expect(page.locator('img')).toHaveJSProperty('naturalWidth', 400);
    expect(requests).toEqual([]);
    await expect(page.getByRole('button')).toHaveAccessibleName('The map');
    await page.keyboard.press('Tab');
    await page.keyboard.press(key);
    await status(page, 'loaded');
    await expect(page.locator('iframe')).toBeFocused();
    await expect(page.locator('iframe')).toHaveAttribute('referrerpolicy', 'strict-origin-when-cross-origin');
    expect(requests.map((request) => [request.url(), request.headers().referer])).toEqual([
      [`https://www.youtube-nocookie.com/embed/${ID}?start=65&autoplay=1`, `${site.origin}/`],
    ]);
  });
}

test('a new src needs a new click @slow @react18', async ({ page, site, reader }) => {
  await reader.open('media/Frame', { activate: 'click', facade: 'Show the map' });
  await page.getByText('Show the map').click();
  await status(page, 'loaded');
  await reader.update({ src: '/media/b.html' });
  await reader.settled();
  expect(site.names()).toEqual(['a.html']);
  await page.getByText('Show the map').click();
  await expect.poll(site.names).toEqual(['a.html', 'b.html']);
});

test("YouTube's thumbnail is opt-in, and steps down past the grey stand-in @slow", async ({
  page,
  reader,
  printed,
}) => {
  const requests = await interceptThirdParties(page, async (url) => {
    if (url.includes('maxres')) return { status: 404, contentType: 'image/png', body: await solidPng('gray', 120, 90) };
    return url.includes('/sd') ? { status: 404 } : { contentType: 'image/png', body: await solidPng('lime', 480, 360) };
  });
  await reader.open('media/Frame', { src: `https://www.youtube.com/watch?v=${ID}`, activate: 'click', color: 'red' });
  await expect.poll(() => reader.colorAt(20, 20)).toBe('red');
  expect(requests).toEqual([]);
  const colors = await reader.film(20, 20);
  await reader.update({ youTubeThumbnail: true });
  await expect.poll(colors).toEqual(['red', 'green']);
  expect(requests.map((request) => request.url())).toEqual(
    ['maxres', 'sd', 'hq'].map((size) => `https://i.ytimg.com/vi/${ID}/${size}default.jpg`),
  );
  await expectPrinted(printed, /404.*(maxres|sd)default/);
});

test('a javascript: URL is refused with a message', async ({ page, reader, printed }) => {
  await reader.open('media/Frame', { src: ' Java\tScript:parent.events.push(1)', fallback: 'Not shown' });
  await expect(page.getByText('Not shown')).toBeVisible();
  await expect(page.locator('iframe, a')).toHaveCount(0);
  expect(printed.splice(0)).toEqual([expect.stringMatching(/LazyIframe refuses the src .* javascript: URL/)]);
});

test('a page that fails shows the fallback', async ({ page, site, reader }) => {
  site.fail(/./);
  await reader.open('media/Frame', { fallback: 'Gone' });
  await expect(page.getByText('Gone')).toBeVisible();
  await status(page, 'failed');
  expect(await reader.shift()).toBe(0);
});

test.describe('with scripts off', () => {
  test.use({ javaScriptEnabled: false });

  for (const activate of ['visible', 'click']) {
    test(`activate="${activate}" is a link @slow`, async ({ page, site, reader }) => {
      await reader.open('media/Frame', { activate }, { ssr: true });
      await page.waitForLoadState();
      expect(site.names()).toEqual([]);
      await page.mouse.click(200, 150);
      await expect(page).toHaveTitle('Framed');
    });
  }
});
