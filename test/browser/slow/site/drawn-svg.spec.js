// What is made from an uploaded SVG, against Chromium's drawing of that SVG.
import sharp from 'sharp';
import { describeImage } from '../../../../dist/pipeline/index.js';
import { expect, test } from '../../../support/browser/fixtures.js';
import { quadrants } from '../../../support/pipeline/pictures.js';

const WIDTH = 200;
const SHAPES =
  '<rect x="5" y="5" width="50%" height="0.25in" fill="red"/><circle cx="60" cy="40" r="15pt" fill="blue"/>';
const svg = (attributes, content = SHAPES, before = '') =>
  `${before}<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;

async function withImage(format, type = format) {
  const base64 = (await quadrants().toFormat(format).toBuffer()).toString('base64');
  return svg('width="90" height="60"', `<image width="90" height="60" href="data:image/${type};base64,${base64}"/>`);
}

const toPixels = (png) => sharp(png).flatten({ background: 'white' }).resize(25, 25, { fit: 'fill' }).raw().toBuffer();

test('an uploaded SVG looks as the browser draws it', async ({ page }) => {
  const cases = {
    pixels: svg('width="90" height="60"'),
    millimetres: svg('width="30mm" height="20mm"'),
    'only a viewBox': svg('viewBox="10 0 80 60"'),
    percentages: svg("width='100%' height='100%' viewBox='0 0 120 60'"),
    'another ratio than its viewBox': svg('width="90" height="90" viewBox="0 0 120 60"'),
    'no size': svg('id="a"'),
    entities: svg(
      'width="90" height="60"',
      '<rect width="40" height="40" style="&st0;"/>',
      '<!DOCTYPE svg [<!ENTITY st0 "fill:red">]>',
    ),
    'a font': svg(
      'width="90" height="60"',
      `<style>@font-face{src:url(data:font/woff2;base64,d09GMg==)}</style>${SHAPES}`,
    ),
    jpeg: await withImage('jpeg'),
    webp: await withImage('webp'),
    gif: await withImage('gif'),
    'a wrong type': await withImage('png', 'jpeg'),
  };
  for (const [name, text] of Object.entries(cases)) {
    const files = [];
    const { width, height } = await describeImage(Buffer.from(text), {
      widths: [WIDTH],
      write: ({ bytes }) => files.push(bytes),
    });
    const url = `data:image/svg+xml;base64,${btoa(text)}`;
    await page.setContent(`<img src="${url}" width="${width}" height="${height}" style="display:block">`);
    const [ours, theirs] = [await toPixels(files[0]), await toPixels(await page.locator('img').screenshot())];
    const difference = ours.reduce((sum, value, at) => sum + Math.abs(value - theirs[at]), 0) / ours.length;
    expect(Math.min(...theirs), name).toBeLessThan(100);
    expect(difference, name).toBeLessThan(2);
  }
});
