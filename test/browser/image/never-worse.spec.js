// What the reader has seen does not get worse.
import { expect, RED_THUMBNAIL, slowUnless, test, untilSlow, webpThumbnailOf } from '../../support/browser/fixtures.js';
import { COUNT_ANIMATIONS } from '../../support/browser/resources.js';
import { solidPng } from '../../support/site/media.js';

const GREEN = '/media/old.png?color=lime';
const ENTRY = { src: '/media/new.png', thumbnail: RED_THUMBNAIL, preview: '/media/preview.png?color=black' };
const AS_SOURCES = { sources: [{ type: 'image/png', srcSet: '/media/new-source.png 400w' }] };
const status = (page, value) => expect(page.locator('img').last()).toHaveAttribute('data-status', value);
const objectUrlOf = (page, url) =>
  page.evaluate(async (url) => URL.createObjectURL(await (await fetch(url)).blob()), url);

/** Lets a held picture arrive late enough for a transition, and gives the colours that were seen until then. */
async function arrive({ page, site, reader }, release, colors) {
  await status(page, 'loading');
  await untilSlow(site);
  await reader.settled();
  release();
  await status(page, 'loaded');
  await expect.poll(async () => (await colors()).at(-1)).toBe('blue');
  expect(await page.evaluate('animations')).toBe(0);
  return colors();
}

test.describe('keepPrevious', () => {
  for (const [name, next] of Object.entries({
    'another src': {},
    'a srcSet': { srcSet: '/media/new.png 400w' },
    'sources, and so another element': AS_SOURCES,
    native: { native: true },
  })) {
    for (const isRevoked of [false, true]) {
      const isQuick = isRevoked && /src$|sources/.test(name);
      test(`${isRevoked ? 'a revoked blob' : 'a file'} stays until ${name} is drawn${slowUnless(isQuick)}`, async ({
        page,
        site,
        reader,
      }) => {
        const release = site.hold(/^new/);
        await reader.open('image/One', { src: null, keepPrevious: true }, { before: COUNT_ANIMATIONS });
        const src = isRevoked ? await objectUrlOf(page, GREEN) : GREEN;
        await reader.update({ src });
        await status(page, 'loaded');
        await page.evaluate((src) => [URL.revokeObjectURL(src), (window.animations = 0)], src);
        await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
        const colors = await reader.film(200, 150);
        await reader.update({ ...ENTRY, ...next });
        await expect(page.locator('img')).toHaveJSProperty('complete', false);
        expect(await arrive({ page, site, reader }, release, colors)).toEqual(['green', 'blue']);
        expect(site.names()).toEqual(['old.png', expect.stringMatching(/^new/)]);
        expect(await reader.events()).toEqual([expect.any(String), expect.stringMatching(/^load \/media\/new/)]);
        expect(await reader.shift()).toBe(0);
        expect(await page.locator('img').getAttribute('style')).toBe(null);
      });
    }
  }

  for (const settings of [{ crossOrigin: 'anonymous' }, { referrerPolicy: 'no-referrer' }]) {
    test(`a new ${Object.keys(settings)} never leaves the box empty @slow @react18`, async ({ page, site, reader }) => {
      const release = site.hold(/^new/);
      await reader.open('image/One', { src: GREEN, keepPrevious: true });
      await status(page, 'loaded');
      const colors = await reader.film(200, 150);
      await reader.update({ ...ENTRY, ...settings, preview: undefined });
      await reader.settled();
      release();
      await expect.poll(async () => (await colors()).at(-1)).toBe('blue');
      expect(await colors()).not.toContain('white');
    });
  }

  test('an image that is still decoding stays too @slow', async ({ page, site, reader }) => {
    const releaseOld = site.hold(/^old/);
    site.hold(/^new/);
    const before = 'HTMLImageElement.prototype.decode = () => new Promise(() => (window.isDecoding = true))';
    await reader.open('image/One', { src: GREEN, keepPrevious: true }, { before });
    await untilSlow(site);
    releaseOld();
    await expect.poll(() => page.evaluate('window.isDecoding')).toBe(true);
    await reader.update(ENTRY);
    await expect.poll(site.names).toContain('new.png');
    await reader.settled();
    expect(await reader.colorAt(200, 150)).toBe('green');
  });

  test('without it, a new src shows its placeholder', async ({ page, site, reader }) => {
    site.hold(/^new/);
    await reader.open('image/One', { src: GREEN });
    await status(page, 'loaded');
    await reader.update({ ...ENTRY, preview: undefined });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  });

  for (const [name, next] of Object.entries({ 'in its element': {}, 'as a background': AS_SOURCES })) {
    test(`the picture ${name} outlasts a third source and the retries, but not the failure @slow`, async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold(/^new/);
      site.fail(/^new/);
      await reader.open('image/One', { src: GREEN, keepPrevious: true, retries: 1, alt: '' });
      await status(page, 'loaded');
      await reader.settled();
      const colors = await reader.film(200, 150);
      await reader.update({ ...ENTRY, ...next, src: '/media/new-first.png' });
      await status(page, 'loading');
      await reader.update(ENTRY);
      await reader.settled();
      release();
      await status(page, 'failed');
      await expect.poll(colors).toEqual(['green', 'red']);
      expect(await reader.events()).toEqual(['load /media/old.png', 'error']);
    });
  }

  test('going back to the first source ends as loaded @slow @react18', async ({ page, site, reader }) => {
    site.hold(/^new/);
    await reader.open('image/One', { src: GREEN, keepPrevious: true });
    await status(page, 'loaded');
    await reader.update(ENTRY);
    await status(page, 'loading');
    await reader.update({ src: GREEN });
    await status(page, 'loaded');
    expect(await reader.colorAt(200, 150)).toBe('green');
  });

  test('a preview that was showing stays too @slow', async ({ site, reader }) => {
    site.hold(/^(old|new)/);
    await reader.open('image/One', { ...ENTRY, src: GREEN, keepPrevious: true });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('black');
    const colors = await reader.film(200, 150);
    await reader.update({ ...ENTRY, preview: '/media/new-preview.png' });
    await expect.poll(site.names).toContain('new.png');
    await reader.settled();
    expect(await colors()).toEqual(['black']);
  });
});

test('a blob as the thumbnail gets no preview and no transition', async ({ page, site, reader }) => {
  const release = site.hold(/^new/);
  await reader.open('image/One', { src: null }, { before: COUNT_ANIMATIONS });
  await reader.update({ ...ENTRY, thumbnail: await objectUrlOf(page, GREEN) });
  await expect.poll(() => reader.colorAt(200, 150)).toBe('green');
  expect(await arrive({ page, site, reader }, release, await reader.film(200, 150))).toEqual(['green', 'blue']);
});

test("the upload recipe shows the file in its box, and then the server's picture @slow", async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold(/^new/);
  let answer;
  const entry = { ...ENTRY, ...AS_SOURCES, width: 400, height: 300 };
  site.route('uploads', (_, response) => void (answer = () => response.end(JSON.stringify(entry))));
  await reader.open('recipes/Upload', {}, { before: COUNT_ANIMATIONS, css: 'img{display:block}' });
  await page
    .getByLabel('Photo')
    .setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: await solidPng('lime') });
  await status(page, 'loaded');
  const box = await page.locator('img').boundingBox();
  expect(box).toMatchObject({ width: 400, height: 300 });
  const colors = await reader.film(200, 150);
  await expect.poll(() => answer).toBeDefined();
  answer();
  expect(await arrive({ page, site, reader }, release, colors)).toEqual(['green', 'blue']);
  expect(await page.locator('img').boundingBox()).toEqual(box);
});

for (const ssr of [false, true]) {
  test(`no colour lies behind a transparent thumbnail or preview; served: ${ssr} @slow`, async ({
    page,
    site,
    reader,
  }) => {
    site.hold(/^a/);
    await reader.open('image/One', { color: 'red', thumbnail: await webpThumbnailOf('transparent', 4) }, { ssr });
    await reader.hydrated();
    await status(page, 'loading');
    await reader.settled();
    expect(await reader.colorAt(200, 150)).toBe('white');
    await reader.update({ thumbnail: undefined });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
    await reader.update({ preview: '/media/preview.png?color=transparent' });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('white');
  });
}

test.describe('a smaller file that the page has loaded', () => {
  const srcSet = '/media/small.png?color=lime 400w, /media/large.png 1600w';
  async function enlarge({ page, reader }, small, large) {
    const props = { srcSet, sizes: '400px', thumbnail: RED_THUMBNAIL, ...small };
    await reader.open('image/One', props, { before: COUNT_ANIMATIONS });
    await status(page, 'loaded');
    await page.evaluate('animations = 0');
    await reader.update({ version: 2, sizes: '1600px', ...large });
  }

  for (const settings of [{}, { crossOrigin: 'anonymous' }, { referrerPolicy: 'no-referrer' }]) {
    test(`is shown with no other request, and not blurred: ${Object.keys(settings)} @slow`, async ({
      page,
      site,
      reader,
    }) => {
      const release = site.hold(/^large/);
      const asked = [];
      page.on('request', (request) => request.url().includes('small') && asked.push(request.allHeaders()));
      await enlarge({ page, reader }, { ...settings, srcSet: srcSet.replace('lime', 'lime&no-store') });
      await expect.poll(() => reader.colorAt(200, 150)).toBe('green');
      expect(await arrive({ page, site, reader }, release, await reader.film(200, 150))).toEqual(['green', 'blue']);
      const [first, ...others] = (await Promise.all(asked)).map((headers) => [
        headers.referer,
        headers['sec-fetch-mode'],
      ]);
      for (const other of others) expect(other).toEqual(first);
    });
  }

  test('gives way to the fallback if the browser has forgotten it @slow', async ({ page, site, reader }) => {
    const props = { srcSet: srcSet.replace('lime', 'lime&no-store'), sizes: '400px', fallback: 'Gone', retries: 0 };
    await reader.open('image/One', props);
    await status(page, 'loaded');
    await reader.update({ version: 2, src: null, srcSet: null });
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await page.requestGC();
    site.fail(/./);
    await reader.update({ ...props, sizes: '1600px' });
    await expect(page.getByText('Gone')).toBeVisible();
  });

  test('is not used by an image that asks in another way @slow', async ({ page, site, reader }) => {
    site.hold(/^large/);
    await enlarge({ page, reader }, {}, { crossOrigin: 'anonymous' });
    await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
    expect(site.names()).toEqual(['small.png', 'large.png']);
  });
});
