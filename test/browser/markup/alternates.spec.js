import { solidPng } from '../../support/site/media.js';
import { expect, slowUnless, test, webpThumbnailOf } from '../../support/browser/fixtures.js';

const entryOf = async (name, width, height, placeholder) => {
  const url = (format) => `/media/${name}-${format}.jpg?w=${width}&h=${height}`;
  return {
    src: url('old'),
    srcSet: `${url('old')} ${width}w`,
    sources: [{ type: 'image/avif', srcSet: `${url('avif')} ${width}w` }],
    width,
    height,
    thumbnail: `data:image/png;base64,${(await solidPng(placeholder, 4, 4)).toString('base64')}`,
  };
};
const HERO = {
  ...(await entryOf('wide', 1000, 400, 'red')),
  alternates: [
    { media: '(max-width: 600px)', ...(await entryOf('square', 600, 600, 'lime')) },
    { media: '(max-width: 800px)', ...(await entryOf('middle', 800, 400, 'black')) },
  ],
  priority: true,
};
const css = 'img{display:block;width:100%;height:auto}';

for (const [way, entry, paused] of [
  ['the static entry', 'static', true],
  ['server HTML', 'main', true],
  ['a hydrated page', 'main', false],
]) {
  test(`${way}: box and placeholder follow the query, and the first match wins${slowUnless(!paused)} @react18`, async ({
    page,
    site,
    reader,
  }) => {
    site.hold();
    await page.setViewportSize({ width: 400, height: 600 });
    await reader.open('entries/Image', { ...HERO, entry }, { ssr: true, paused, css });
    const seen = async () => [await reader.colorAt(100, 100), (await page.locator('img').boundingBox()).height];
    await expect.poll(seen).toEqual(['green', 400]);
    await expect.poll(() => site.names()).toEqual(['square-avif.jpg']);
    await page.setViewportSize({ width: 700, height: 600 });
    await expect.poll(seen).toEqual(['black', 350]);
    await page.setViewportSize({ width: 900, height: 600 });
    await expect.poll(seen).toEqual(['red', 360]);
  });
}

for (const ssr of [true, false]) {
  test(`${ssr ? 'served' : 'client'}: only the picture in use is fetched, and no placeholder stays`, async ({
    page,
    site,
    reader,
  }) => {
    await page.setViewportSize({ width: 700, height: 600 });
    await reader.open('entries/Image', { ...HERO, entry: 'main' }, { ssr, css });
    await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
    await expect(page.locator('img')).toHaveCSS('background-image', 'none');
    expect(site.names()).toEqual(['middle-avif.jpg']);
    expect(await reader.shift()).toBe(0);
  });
}

test('with no script, nothing shows through a transparent alternate @slow', async ({ page, reader }) => {
  const thumbnail = await webpThumbnailOf('#ff0000e0', 4);
  const alternates = [{ media: 'all', src: '/media/clear.png', width: 400, height: 300, thumbnail }];
  await reader.open('entries/Image', { ...HERO, alternates, entry: 'main' }, { ssr: true, paused: true, css });
  await expect(page.locator('img')).toHaveCSS('background-image', 'none');
});

test('aspectRatio warns once if it squashes, and not under object-fit', async ({ page, reader, printed }) => {
  const props = { entry: 'main', src: '/media/a.png', aspectRatio: 1, width: 200 };
  await reader.open('entries/Image', props, { css: 'img{object-fit:cover}' });
  await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  expect(printed).toEqual([]);
  await reader.open('entries/Image', props);
  await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  await reader.update({ src: '/media/b.png' });
  await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  expect(printed.splice(0)).toEqual([expect.stringMatching(/squashes.*object-fit/)]);
});

for (const priority of [true, false]) {
  test(`server HTML ${priority ? 'shows' : 'does not fetch'} the remote thumbnail of a ${priority ? 'priority' : 'lazy'} picture @slow`, async ({
    site,
    reader,
  }) => {
    site.hold(/large/);
    const photo = { src: '/media/large.jpg', thumbnail: '/media/tiny.png?color=red', width: 400, height: 300 };
    await reader.open('entries/Image', { ...photo, entry: 'main', priority }, { ssr: true, paused: true });
    await expect.poll(() => site.names()).toContain('large.jpg');
    await expect.poll(() => reader.colorAt(200, 150)).toBe(priority ? 'red' : 'white');
    expect(site.names().includes('tiny.png')).toBe(priority);
  });
}

test('whatever the queries, the one preload that applies is of the picture in use @slow', async ({ page, reader }) => {
  const queries = [
    'print',
    'only screen and (max-width: 400px)',
    'screen and (min-width: 900px), (width: 500px)',
    'not screen and (max-width: 700px)',
    'not (min-width: min(600px, 90em))',
  ];
  const entries = await Promise.all(queries.map((media, index) => entryOf(index, 400, 300, 'red')));
  const alternates = entries.map((entry, index) => ({ ...entry, media: queries[index] }));
  await reader.open('entries/Image', { ...HERO, alternates, entry: 'static' }, { ssr: true, paused: true });
  for (const width of [350, 500, 550, 650, 800, 950]) {
    await page.setViewportSize({ width, height: 600 });
    const [preloaded, shown] = await page.evaluate(() => {
      const matching = (selector) =>
        [...document.querySelectorAll(selector)].filter(({ media }) => matchMedia(media).matches);
      return [matching('link[rel=preload]').map((link) => link.imageSrcset), matching('source')[0].srcset];
    });
    expect(preloaded).toEqual([shown]);
  }
});
