// Computes where the CSS layouts put each tile at a given width, without any DOM.
import { COLUMN_WIDTH, roundForCss } from './shared';
import { getCaptionHeight, getLayoutOptions, type LayoutSettings } from './gallery';
import { MIN_ROW_SCALE, NARROW_PERCENT, ROW_HEIGHT, MAX_ROW_SCALE } from './layouts';
import { getColumnCount, toPercentAndPixels, placeTiles } from './masonry';
import type { Block, Outline } from './outline';

/** Indexed by item. Positions are relative to the item's block. */
export interface Boxes {
  top: Float64Array;
  start: Float64Array;
  width: Float64Array;
  height: Float64Array;
  /** Indexed by block. */
  blockHeights: number[];
}

interface LayoutContext {
  settings: LayoutSettings;
  outline: Outline;
  containerWidth: number;
  /** Rounds down as browsers do. The difference adds up over many rows, so we must round the same way. */
  snap: (length: number) => number;
  /** Sets a tile's box, from the width of its image, and returns the tile's bottom. */
  placeTile: (index: number, top: number, start: number, width: number) => number;
}

/** Chromium lays out in 1/64 of a device pixel. The other engines are close to that. */
const LAYOUT_UNITS_PER_PIXEL = 64;

function rows(
  { settings: { gap, rowHeight }, outline: { ratios }, containerWidth, snap, placeTile }: LayoutContext,
  block: Block,
): number {
  const target = rowHeight ?? ROW_HEIGHT;
  const minHeight = Math.min(
    target * MIN_ROW_SCALE,
    rowHeight ? Infinity : (containerWidth * NARROW_PERCENT.row) / 100,
  );
  const getBaseWidth = (index: number): number => snap(minHeight * roundForCss(ratios[index]!));
  let bottom = -gap;
  for (let first = block.from, end = first; first < block.to; first = end) {
    let spare = containerWidth + gap;
    let growth = 0;
    do {
      spare -= getBaseWidth(end) + gap;
      growth += ratios[end++]!;
    } while (end < block.to && getBaseWidth(end) + gap <= spare);

    // The last row leaves its spare width to the filler.
    const grows = end < block.to || spare < 0;
    const top = bottom + gap;
    for (let index = first, start = 0; index < end; index++) {
      const ratio = ratios[index]!;
      const grown = getBaseWidth(index) + (grows ? (spare * ratio) / growth : 0);
      const width = Math.min(snap(grown + 0.5 / LAYOUT_UNITS_PER_PIXEL), snap(ratio * target * MAX_ROW_SCALE));
      bottom = Math.max(bottom, placeTile(index, top, start, width));
      start += width + gap;
    }
    // If the last row is one panorama that had to shrink, the filler wraps to a row of its own, which adds a gap.
    if (end === block.to && spare < 0) bottom += gap;
  }
  return bottom;
}

function grid(
  { settings: { gap, columnWidth }, containerWidth, snap, placeTile }: LayoutContext,
  { from, to }: Block,
): number {
  const narrowest = columnWidth ?? Math.min(COLUMN_WIDTH, (containerWidth * NARROW_PERCENT.column) / 100 - gap);
  const count = Math.max(1, Math.floor((containerWidth + gap) / (snap(narrowest) + gap)));
  const width = snap((containerWidth + gap) / count - gap);
  let bottom = -gap;
  for (let first = from; first < to; first += count) {
    const top = bottom + gap;
    for (let column = 0; column < count && first + column < to; column++) {
      bottom = Math.max(bottom, placeTile(first + column, top, column * (width + gap), width));
    }
  }
  return bottom;
}

function masonry({ settings, outline, containerWidth, snap, placeTile }: LayoutContext, block: Block): number {
  const count = settings.columns ?? getColumnCount(containerWidth, settings);
  const [percent, pixels] = toPercentAndPixels({ widths: 1, pixels: 0 }, count, settings.gap);
  const width = (containerWidth + settings.gap) / count - settings.gap;
  const drawnWidth = snap((containerWidth * percent) / 100 + pixels);
  const ratios = outline.ratios.slice(block.from, block.to);
  let bottom = 0;
  placeTiles(ratios, count, getLayoutOptions(settings, outline, block)).forEach(({ top, start }, tile) => {
    const y = top.widths * width + top.pixels;
    bottom = Math.max(bottom, placeTile(block.from + tile, snap(y), start.widths * width + start.pixels, drawnWidth));
  });
  return bottom;
}

const LAYOUTS = { rows, grid, masonry };

/** `density` is the device pixel ratio. */
export function computeTileBoxes(
  settings: LayoutSettings,
  outline: Outline,
  containerWidth: number,
  density: number,
): Boxes {
  const { ratios, hasCaptions, blocks } = outline;
  const list = (): Float64Array => new Float64Array(ratios.length);
  const boxes = { top: list(), start: list(), width: list(), height: list() };
  // The 1e-6 stops a floating-point error from rounding an exact length down by a whole unit.
  const snap = (length: number): number =>
    Math.floor(length * LAYOUT_UNITS_PER_PIXEL * density + 1e-6) / (LAYOUT_UNITS_PER_PIXEL * density);

  function placeTile(index: number, top: number, start: number, width: number): number {
    const hasTextBelow = settings.captions === 'custom' || (settings.captions === 'below' && hasCaptions[index]);
    const imageHeight = settings.layout === 'grid' ? width : snap(width / ratios[index]!);
    const height = imageHeight + (hasTextBelow ? getCaptionHeight(settings, true) : 0);
    boxes.top[index] = top;
    boxes.start[index] = start;
    boxes.width[index] = width;
    boxes.height[index] = height;
    return top + height;
  }

  const context = { settings, outline, containerWidth, snap, placeTile };
  return { ...boxes, blockHeights: blocks.map((block) => Math.max(0, LAYOUTS[settings.layout](context, block))) };
}
