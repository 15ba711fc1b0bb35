import sharp from 'sharp';
import { expect, expectPrinted, range, test, webpThumbnailOf } from '../../support/browser/fixtures.js';
import { solidPng } from '../../support/site/media.js';

const PREVIEW = '/media/preview.png?color=lime&w=40&h=30&no-store';
const RED = await webpThumbnailOf('red', 3);
const PHOTO = { src: '/media/a.png', width: 400, height: 300, thumbnail: RED, preview: PREVIEW, priority: true };
const NO_SCRIPT = { ssr: true, paused: true };
const PICTURES = /^(a|wide|\d+)\./;

const seen = (reader) => expect.poll(() => reader.colorAt(200, 150));
const previewsOf = (site) => site.names(({ name }) => !PICTURES.test(name));
const preloadsIn = (page) =>
  page.$$eval('link[rel=preload]', (all) =>
    all
      .filter(({ media }) => matchMedia(media).matches)
      .map((link) => /media\/([^?]*)/.exec(link.href || link.imageSrcset)[1]),
  );

for (const entry of ['main', 'static']) {
  test.describe(entry, () => {
    const photo = { ...PHOTO, entry };

    test('with no script, the preview shows between the thumbnail and the picture @react18', async ({
      page,
      site,
      reader,
    }) => {
      const [releasePreview, releasePicture] = [site.hold(/preview/), site.hold(PICTURES)];
      await reader.open('entries/Image', photo, NO_SCRIPT);
      await seen(reader).toBe('red');
      releasePreview();
      await seen(reader).toBe('green');
      releasePicture();
      await seen(reader).toBe('blue');
      expect(await preloadsIn(page)).toEqual(['preview.png', 'a.png']);
      expect(site.names().sort()).toEqual(['a.png', 'preview.png']);
    });

    test('preloadPreview turns it on and off, and a transparent picture gets none', async ({ site, request }) => {
      const isServed = async (props) => {
        const html = await (await request.get(site.url('entries/Image', { ...photo, ...props }, NO_SCRIPT))).text();
        const markup = html.slice(html.indexOf("'>", html.indexOf('data-page')));
        expect(markup).not.toMatch(/preloadPreview/i);
        return markup.includes('preview.png');
      };
      expect(await isServed({ priority: false, preloadPreview: true })).toBe(true);
      expect(await isServed({ priority: false })).toBe(false);
      expect(await isServed({ preloadPreview: false })).toBe(false);
      expect(await isServed({ thumbnail: await webpThumbnailOf('#ff0000e0', 4) })).toBe(false);
    });

    test('it lies where the picture will @slow', async ({ page, site, reader }) => {
      const greenBox = async () => {
        const shot = sharp(await page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 400 } }));
        const { info } = await shot.trim({ background: 'white', threshold: 100 }).toBuffer({ resolveWithObject: true });
        return [info.trimOffsetLeft, info.trimOffsetTop, info.width, info.height];
      };
      site.hold(PICTURES);
      for (const objectFit of ['fill', 'contain', 'cover']) {
        const style = { display: 'block', width: 260, height: 360, padding: 20, objectFit, objectPosition: '25% 100%' };
        const props = { width: 200, height: 150, style };
        await reader.open('image/One', { ...props, plain: true, src: '/media/b.png?color=lime&w=200&h=150' });
        await expect.poll(reader.events).toHaveLength(1);
        const wanted = await greenBox();
        const thumbnail = await webpThumbnailOf('white', 3);
        await reader.open('entries/Image', { ...photo, ...props, thumbnail }, NO_SCRIPT);
        await expect.poll(greenBox, objectFit).toEqual(wanted);
      }
    });

    test("it is asked for with the picture's CORS mode and referrer policy, once @slow", async ({ site, reader }) => {
      const asked = [];
      const body = await solidPng('lime');
      site.route('guarded', (url, response) => {
        asked.push([response.req.headers['sec-fetch-mode'], response.req.headers.referer]);
        response.writeHead(200, { 'cache-control': 'no-store', 'access-control-allow-origin': '*' }).end(body);
      });
      site.hold(PICTURES);
      const preview = `${site.origin.replace('127.0.0.1', 'localhost')}/guarded/preview.png`;
      await reader.open(
        'entries/Image',
        { ...photo, preview, crossOrigin: '', referrerPolicy: 'no-referrer' },
        NO_SCRIPT,
      );
      await seen(reader).toBe('green');
      await reader.start();
      await reader.settled();
      expect([await reader.colorAt(200, 150), asked]).toEqual(['green', [['cors', undefined]]]);
    });

    for (const [width, color, name] of [
      [1000, 'black', 'other.png'],
      [500, 'green', 'preview.png'],
    ]) {
      test(`at ${width} px, only the preview of the crop in use is fetched @slow`, async ({ page, site, reader }) => {
        site.hold(PICTURES);
        const preview = '/media/other.png?color=black&no-store';
        const wide = { media: '(min-width: 600px)', src: '/media/wide.png', width: 400, height: 300, thumbnail: RED };
        await page.setViewportSize({ width, height: 600 });
        await reader.open('entries/Image', { ...photo, alternates: [{ ...wide, preview }] }, NO_SCRIPT);
        await seen(reader).toBe(color);
        await reader.start();
        await reader.settled();
        expect([await reader.colorAt(200, 150), previewsOf(site)]).toEqual([color, [name]]);
      });
    }

    test('a URL or a policy that holds CSS stays text', async ({ page, site, reader }) => {
      const breakOut = '");outline:9px solid;background:url("</style>';
      const props = { ...photo, preview: `${PREVIEW}&${breakOut}`, referrerPolicy: `origin)${breakOut}` };
      site.hold(PICTURES);
      await reader.open('entries/Image', props, NO_SCRIPT);
      await seen(reader).toBe('green');
      await expect(page.locator('img')).toHaveCSS('outline-style', 'none');
    });

    test("a gallery with priority preloads its first screen's previews before any picture @slow", async ({
      page,
      reader,
    }) => {
      const images = range(0, 59).map((index) => ({
        src: `/media/${index}.png`,
        preview: `/media/${index}-preview.png`,
        thumbnail: RED,
        width: 1600,
        height: [1067, 2400, 900][index % 3],
        alt: '',
      }));
      for (const layout of ['rows', 'masonry', 'grid']) {
        await reader.open('entries/Gallery', { entry, layout, images, priority: 2 }, NO_SCRIPT);
        const preloads = await preloadsIn(page);
        let mostVisible = 0;
        for (const viewport of [
          { width: 390, height: 844 },
          { width: 1440, height: 900 },
        ]) {
          await page.setViewportSize(viewport);
          const tops = await page.$$eval('img', (all) => all.map((image) => image.getBoundingClientRect().top));
          mostVisible = Math.max(mostVisible, tops.findLastIndex((top) => top < viewport.height) + 1);
        }
        const previews = preloads.filter((name) => name.includes('preview'));
        expect(previews.slice(0, mostVisible)).toEqual(
          range(0, mostVisible - 1).map((index) => `${index}-preview.png`),
        );
        expect(previews.length).toBeLessThanOrEqual(mostVisible + 3);
        // React 18 leaves each link beside its image.
        if (test.info().project.use.react !== 18) expect(preloads.slice(previews.length)).toEqual(['0.png', '1.png']);
      }
      await reader.open('entries/Gallery', { entry, images }, NO_SCRIPT);
      expect(await preloadsIn(page)).toEqual([]);
    });
  });
}

test('hydration keeps the preview, asks for it no more, and takes it away with the picture @react18', async ({
  page,
  site,
  reader,
}) => {
  const release = site.hold(PICTURES);
  await reader.open('image/One', { ...PHOTO, priority: false, preloadPreview: true }, NO_SCRIPT);
  await seen(reader).toBe('green');
  const colors = await reader.film(200, 150);
  await reader.start();
  await reader.settled();
  release();
  await expect.poll(colors).toEqual(['green', 'blue']);
  await expect(page.locator('img')).not.toHaveAttribute('style');
  expect(site.names().sort()).toEqual(['a.png', 'preview.png']);
});

test('the preview stays if the picture fails, also that of an alternate', async ({ page, site, reader }) => {
  site.fail(PICTURES);
  const preview = '/media/other.png?color=black';
  const wide = { media: '(min-width: 600px)', src: '/media/wide.png', width: 400, height: 300, preview };
  for (const [props, color] of [
    [{}, 'green'],
    [{ alternates: [wide] }, 'black'],
  ]) {
    await reader.open('image/One', { ...PHOTO, ...props, retries: 0 }, { ssr: true });
    await expect(page.locator('img')).toHaveAttribute('data-status', 'failed');
    await seen(reader).toBe(color);
  }
  expect(previewsOf(site)).toEqual(['preview.png', 'other.png']);
});

test('a transparent picture on its way gets no preview from hydration either @slow', async ({ page, site, reader }) => {
  const release = site.hold(PICTURES);
  await reader.open('image/One', { ...PHOTO, thumbnail: await webpThumbnailOf('#ff0000e0', 4) }, { ssr: true });
  await reader.settled();
  release();
  await expect(page.locator('img')).toHaveAttribute('data-status', 'loaded');
  expect(site.names()).toEqual(['a.png']);
});

test('hydration moves the preview to where a class puts the picture', async ({ site, reader }) => {
  site.hold(PICTURES);
  await reader.open('image/One', PHOTO, { ssr: true, css: 'img{width:800px;object-fit:contain}' });
  await expect
    .poll(async () => [await reader.colorAt(190, 150), await reader.colorAt(210, 150)])
    .toEqual(['white', 'green']);
});

test('where a policy forbids inline styles, the script draws the preloaded preview @slow', async ({
  page,
  site,
  reader,
  printed,
}) => {
  site.hold(PICTURES);
  await reader.open(
    'image/One',
    { ...PHOTO, preview: '/media/preview.png?color=lime' },
    { ssr: true, csp: "default-src 'self'; img-src 'self' data:" },
  );
  await seen(reader).toBe('green');
  expect(previewsOf(site)).toEqual(['preview.png']);
  await page.close();
  await expectPrinted(printed, /Content Security Policy/);
});
