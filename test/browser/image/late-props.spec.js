// Props that come in a later render take effect, and restart nothing.
import { expect, RED_HASH, RED_THUMBNAIL, slowUnless, test } from '../../support/browser/fixtures.js';

const PLACEHOLDERS = {
  color: 'red',
  blurhash: RED_HASH,
  thumbnail: RED_THUMBNAIL,
  preview: '/media/preview.png?color=red',
};
/** Each lies 5,000 px down the page. */
const MEDIA = {
  image: { scene: 'image/One', props: { above: 5000 } },
  'served image': { scene: 'image/One', props: { above: 5000 }, ssr: true },
  video: { scene: 'media/Video', props: { above: 5000 } },
  iframe: { scene: 'media/Frame', props: { above: 5000 }, lacks: /preview|retries/ },
  background: { scene: 'hooks/Background', props: { src: '/media/a.png' }, lacks: /preview/ },
};

for (const [medium, { scene, props, ssr, lacks }] of Object.entries(MEDIA)) {
  const tag = slowUnless(medium === 'image');
  async function open(reader, more) {
    await reader.open(scene, { ...props, ...more }, { ssr, css: '#root{padding-bottom:900px}' });
    if (ssr) await reader.hydrated();
  }
  const downloads = (site) => site.requests.filter(({ name }) => name.startsWith('a.'));
  const untilStarted = (site) => expect.poll(() => downloads(site).length).toBe(1);

  for (const [name, value] of Object.entries(PLACEHOLDERS)) {
    if (lacks?.test(name)) continue;
    test(`${medium}: a late ${name} is drawn, far away or while it loads${name === 'color' ? tag : ' @slow'}`, async ({
      site,
      reader,
    }) => {
      site.hold(/^a\./);
      await open(reader);
      await reader.update({ [name]: value });
      await reader.scrollTo(5000);
      await expect.poll(() => reader.colorAt(200, 100)).toBe('red');

      await open(reader, { color: 'lime' });
      site.requests.length = 0;
      await reader.scrollTo(5000);
      await untilStarted(site);
      await expect.poll(() => reader.colorAt(200, 100)).toBe('green');
      await reader.update({ [name]: value });
      await expect.poll(() => reader.colorAt(200, 100)).toBe('red');
      expect(downloads(site)).toMatchObject([{ open: true }]);
    });
  }

  test(`${medium}: a larger offset starts it, and a smaller one lets it go on${tag} @react18`, async ({
    site,
    reader,
  }) => {
    site.hold(/^a\./);
    await open(reader);
    await reader.settled();
    expect(downloads(site)).toEqual([]);
    await reader.update({ offset: 6000 });
    await untilStarted(site);
    await reader.update({ offset: 0 });
    await reader.settled();
    expect(downloads(site)).toMatchObject([{ open: true }]);
  });

  if (lacks?.test('retries')) continue;
  test(`${medium}: late retries count${tag}`, async ({ page, site, reader }) => {
    const release = site.hold(/^a\./);
    site.fail(/^a\./);
    await open(reader, { retries: 5 });
    await reader.scrollTo(5000);
    await untilStarted(site);
    await reader.update({ retries: 0 });
    release();
    await expect(page.locator('[data-status]').first()).toHaveAttribute('data-status', 'failed');
    expect(downloads(site)).toHaveLength(1);
  });
}

test("an alternate's late preview is drawn, and its download goes on", async ({ site, reader }) => {
  site.hold(/^crop/);
  const alternate = { media: 'all', src: '/media/crop.png', width: 400, height: 300 };
  await reader.open('image/One', { alternates: [alternate] });
  await expect.poll(site.names).toEqual(['crop.png']);
  await reader.update({ alternates: [{ ...alternate, preview: PLACEHOLDERS.preview }] });
  await expect.poll(() => reader.colorAt(200, 150)).toBe('red');
  expect(site.requests).toMatchObject([{ name: 'crop.png', open: true }, { name: 'preview.png' }]);
});

test('a late placeholder covers neither a preview nor a loaded picture', async ({ page, site, reader }) => {
  const release = site.hold(/^a\./);
  await reader.open('image/One', { src: '/media/a.png?color=transparent', preview: '/media/preview.png?color=lime' });
  await expect.poll(() => reader.colorAt(200, 150)).toBe('green');
  await reader.update({ thumbnail: RED_THUMBNAIL });
  expect(await reader.colorAt(200, 150)).toBe('green');
  release();
  await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  await reader.update({ color: 'red' });
  expect(await reader.colorAt(200, 150)).toBe('white');
});

for (const scene of ['image/One', 'media/Video']) {
  test(`${scene}: a thumbnail that is still null does not keep a preview away @slow`, async ({ site, reader }) => {
    site.hold(/^a\./);
    const nothingYet = scene === 'image/One' ? { thumbnail: null, blurDataURL: null } : { thumbnail: null };
    await reader.open(scene, { ...nothingYet, preview: PLACEHOLDERS.preview });
    await expect.poll(() => reader.colorAt(200, 100)).toBe('red');
  });
}
