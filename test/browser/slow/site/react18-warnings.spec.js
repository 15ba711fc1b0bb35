// The project `react18` is a production build, in which React warns of nothing.
import { expect, range, test } from '../../../support/browser/fixtures.js';
import { photo } from '../../../support/browser/lightbox.js';

test.use({ react: 18 });

for (const [scene, props, rendered] of [
  ['image/One', { priority: true, sources: [{ srcSet: '/media/b.png 400w' }] }, 'img[data-status=loaded]'],
  ['image/One', { preview: '/media/preview.png', preloadPreview: true }, 'img[data-status=loaded]'],
  ['media/Video', { src: '/media/a.webm', poster: '/media/a.png', muted: true }, 'video[data-status=loaded]'],
  ['media/Frame', {}, '[data-status=loaded] iframe'],
  ['lazy-load/Served', {}, 'article'],
  ['infinite/Query', { sizes: [10] }, 'li'],
  ['album/Album', { virtual: true, scrubber: true, items: { sectionLength: 200 } }, '[role=slider]'],
  ['lightbox/Album', { images: range(0, 2).map(photo), open: 'trip/1.jpg' }, '.yarl__slide [data-status=loaded]'],
]) {
  test(`React 18 in development renders and hydrates ${scene} with no warning: ${Object.keys(props)}`, async ({
    page,
    reader,
    printed,
  }) => {
    await reader.open(scene, props, { ssr: true });
    await expect(page.locator(rendered).first()).toBeAttached();
    await reader.settled();
    expect(printed).toEqual([]);
  });
}
