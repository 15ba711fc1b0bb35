// The size in an entry, against the size that Chromium gives the same file.
import { describeImage } from '../../../../dist/pipeline/index.js';
import { expect, test } from '../../../support/browser/fixtures.js';
import { quadrants } from '../../../support/pipeline/pictures.js';

const svg = (attributes, before = '') =>
  Buffer.from(`${before}<svg xmlns="http://www.w3.org/2000/svg" ${attributes}><rect width="5" height="5"/></svg>`);
const turned = (format) => quadrants().withMetadata({ orientation: 6 }).toFormat(format, { effort: 1 }).toBuffer();

test('an entry has the size that the browser shows', async ({ page }) => {
  const files = [
    ...[
      'width="24.5" height="20"',
      'width="210mm" height="297mm"',
      'width="2in" height="72pt" viewBox="0 0 1 1"',
      "width='3cm' height='2pc'",
      'width="2em" height="1e1"',
      'width="200" viewBox="0,0,40,10"',
      'height="30px" viewBox="0 0 40 10"',
      'stroke-width="7" data-note="a > b" width="40" height="50"',
      'width="120"',
    ].map((attributes) => ['svg+xml', svg(attributes)]),
    ['svg+xml', svg('width="10" height="20"', '<?xml version="1.0"?><!-- <svg width="1" height="1"> -->')],
    ...(await Promise.all(['webp', 'jpeg', 'png', 'avif'].map(async (format) => [format, await turned(format)]))),
  ];
  const urls = files.map(([type, bytes]) => `data:image/${type};base64,${bytes.toString('base64')}`);
  const shown = await page.evaluate(async (urls) => {
    const images = urls.map((src) => Object.assign(new Image(), { src }));
    await Promise.all(images.map((image) => image.decode()));
    return images.map((image) => `${image.naturalWidth}×${image.naturalHeight}`);
  }, urls);
  const entries = await Promise.all(files.map(([, bytes]) => describeImage(bytes)));
  expect(entries.map(({ width, height }) => `${width}×${height}`)).toEqual(shown);
});
