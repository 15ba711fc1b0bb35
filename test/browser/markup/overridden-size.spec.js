import sharp from 'sharp';
import { describeImage } from '../../../dist/pipeline/index.js';
import { expect, test } from '../../support/browser/fixtures.js';

async function entryOf(width, height) {
  const file = await sharp({ create: { width, height, channels: 3, background: 'blue' } })
    .jpeg()
    .toBuffer();
  const widest = Math.min(width, 1920);
  const src = `/media/a.jpg?w=${widest}&h=${Math.round((widest * height) / width)}`;
  return { ...(await describeImage(file)), src, srcSet: `${src} ${widest}w` };
}

for (const entry of ['main', 'static']) {
  test(`${entry}: an entry with one side overridden keeps its ratio from the start`, async ({ page, site, reader }) => {
    const [wide, camera, upright, small] = await Promise.all(
      [
        [2000, 1000],
        [3000, 2000],
        [2000, 3000],
        [1000, 617],
      ].map((size) => entryOf(...size)),
    );
    const cases = [
      [{ ...wide, width: 400 }, '400×200'],
      [{ ...camera, width: 300 }, '300×200'],
      [{ ...upright, width: 100 }, '100×150'],
      [{ ...small, width: 500 }, '500×309'],
      [{ ...wide, height: 100 }, '200×100'],
      // With both sides given, the box is the app's.
      [{ ...wide, width: 48, height: 48, style: { height: 48 } }, '48×48'],
      [{ ...camera, width: 1920, height: 600, style: { objectFit: 'cover', height: 600 } }, '1920×600'],
    ];
    const boxes = () => page.$$eval('img', (all) => all.map(({ width, height }) => `${width}×${height}`));
    const wanted = cases.map(([, box]) => box);
    const release = site.hold();
    const props = { entry, cases: cases.map(([each]) => each) };
    await reader.open('entries/Cells', props, { ssr: true, paused: true, css: 'img{height:auto}' });
    expect(await boxes()).toEqual(wanted);
    await reader.start();
    release();
    await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth > 0));
    expect(await boxes()).toEqual(wanted);
  });
}
