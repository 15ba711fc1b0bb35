import { beforeEach, expect, test, vi } from 'vitest';
import { getNaturalSize } from '../../../src/markup/natural-size.ts';

let blankOf;
let claim;
beforeEach(async () => {
  vi.resetModules();
  const { claimFullSizeBlank } = await import('../../../src/core/scheduler/full-size-blank.ts');
  claim = (width, height) => claimFullSizeBlank(getNaturalSize({ width, height }));
  blankOf = (width, height) => claim(width, height)?.srcSet;
});

/** A GIF's logical screen follows its six-byte signature. */
function sizeOf(url) {
  const bytes = Buffer.from(url.split(/[, ]/)[1], 'base64');
  return [bytes.readUInt16LE(6), bytes.readUInt16LE(8)];
}

test.each([
  [640, 480],
  [333, 1001],
  [1000, 1000],
  [1, 1],
])('a picture of %i by %i has a blank of its own size', (width, height) => {
  expect(sizeOf(blankOf(width, height))).toEqual([width, height]);
});

test.each([
  [1001, 1000],
  [70_000, 2],
  [100.5, 67],
  [100, 66.5],
  [100, undefined],
  [undefined, 100],
  ['100%', '100%'],
])('a picture of %s by %s has none', (width, height) => {
  expect(blankOf(width, height)).toBeUndefined();
});

test('many sizes do not add up to much memory, and each keeps its answer', () => {
  const blanks = () => [0, 1, 2, 3, 4, 5].map((less) => blankOf(1000, 1000 - less));
  const first = blanks();
  expect(first.map(Boolean)).toEqual([true, true, true, true, false, false]);
  expect(blanks()).toEqual(first);
});

test('a size makes room for another when the last image has let go of it', () => {
  const [first, second] = [0, 0, 1, 2, 3].map((less) => claim(1000, 1000 - less));
  first.letGo();
  expect(blankOf(900, 900)).toBeUndefined();
  second.letGo();
  expect(sizeOf(blankOf(900, 900))).toEqual([900, 900]);
});
