import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitToMaxHeight } from '../../../src/layout/fit.ts';
import { resolveSettings } from '../../../src/layout/gallery.ts';
import { createBlocks } from '../../../src/layout/outline.ts';
import { computeTileBoxes } from '../../../src/layout/pixels.ts';
import { computeMarks, findYearMarks } from '../../../src/react/gallery/scrubber/marks.ts';

const RATIOS = [1.5, 0.66, 1.33, 1.78, 1, 0.75, 1.5];
const outlineOf = (count, hasCaptions = false) => ({
  ratios: Array.from({ length: count }, (_, index) => RATIOS[index % RATIOS.length]),
  hasCaptions: Array(count).fill(hasCaptions),
  blocks: createBlocks([{ count }]),
});

test.each([
  ['rows', { rowHeight: 900 }, 390, 3],
  ['masonry', { columnWidth: 2000 }, 1280, 1],
  ['masonry', { columnWidth: 900 }, 2560, 4],
  ['grid', { columnWidth: 400, gap: 30 }, 320, 3.5],
])('%s with %j gets tiles that fit the page and the width', (layout, props, room, density) => {
  const outline = outlineOf(60_000, true);
  const { boxes, isTooTall } = fitToMaxHeight(resolveSettings({ layout, ...props }, false), outline, room, density);
  expect(isTooTall).toBe(false);
  // The tiles are no smaller than they must be: one column fewer at most doubles their width.
  expect(boxes.blockHeights[0] * density).toBeLessThan(2 ** 24);
  expect(boxes.blockHeights[0] * density).toBeGreaterThan(2 ** 24 / 4);
  expect(boxes.start.every((start, index) => start + boxes.width[index] <= room + 0.1)).toBe(true);
});

test('an album that fits is left alone, and one that never can is known', () => {
  const [settings, outline] = [resolveSettings({}, false), outlineOf(5000)];
  expect(fitToMaxHeight(settings, outline, 390, 3).boxes).toEqual(computeTileBoxes(settings, outline, 390, 3));
  const withTallCaptions = resolveSettings({ layout: 'grid', captionHeight: 50_000 }, true);
  expect(fitToMaxHeight(withTallCaptions, outline, 390, 3).isTooTall).toBe(true);
});

test.each([
  [
    ['May 2024', 'March 2024', 'June 2022', '2021', undefined],
    ['2024', '2022', '2021'],
  ],
  [
    ['2015年6月', '2016年1月', '2016年2月', '2017年1月'],
    ['2015', '2016', '2017'],
  ],
  [['May 2024', 'June 2023'], []],
  [['Alps 2019', 'Berlin 2012', 'Crete 2019', 'Dover 2020'], []],
  [['2019', '2020', '2021', 'Scans'], []],
  [['IMG 120190', 'IMG 120200', 'IMG 120210'], []],
])('the years of %j are %j', (titles, years) => {
  expect(findYearMarks(titles).map(({ text }) => text)).toEqual(years);
});

test("no two of the rail's texts overlap, and none that has room is left out", () => {
  const property = fc.property(fc.array(fc.nat(60), { minLength: 1, maxLength: 80 }), (lengths) => {
    const pixels = lengths.map((_, section) => lengths.slice(0, section).reduce((sum, each) => sum + each, 0));
    const marks = computeMarks(
      pixels.map((_, section) => `Part ${section}`),
      (section) => pixels[section],
    );
    const shown = marks.filter(({ text }) => text).map(({ section }) => pixels[section]);
    expect(shown.slice(1).every((pixel, index) => pixel - shown[index] >= 26)).toBe(true);
    expect(pixels.every((pixel) => shown.some((each) => Math.abs(pixel - each) < 32))).toBe(true);
  });
  fc.assert(property, { seed: 38 });
});
