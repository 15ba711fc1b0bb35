// Where the browser puts each tile of the CSS layouts at one width, worked out with no element.
import { COLUMN_WIDTH, rounded } from './arrangement';
import { captionHeightOf, layoutOptionsOf, type LayoutSettings } from './gallery';
import { LEAST_ROW, NARROW, ROW_HEIGHT, TALLEST_ROW } from './layouts';
import { columnsAt, inPercent, placeTiles } from './masonry';
import type { Block, Outline } from './outline';

/** By an item's index, and from the corner of its block. */
export interface Boxes {
  top: Float64Array;
  start: Float64Array;
  width: Float64Array;
  height: Float64Array;
  /** By a block's index. */
  blockHeights: number[];
}

interface Job {
  settings: LayoutSettings;
  outline: Outline;
  room: number;
  /** Browsers cut each length to a fraction of a pixel. Over many rows that adds up, so we cut them alike. */
  cut: (length: number) => number;
  /** Sets a tile's box, from the width of its picture, and returns the tile's bottom. */
  put: (index: number, top: number, start: number, width: number) => number;
}

/** Of a pixel of the screen, in Chromium. The other engines are close to it. */
const STEPS = 64;

function rows({ settings: { gap, rowHeight }, outline: { ratios }, room, cut, put }: Job, block: Block): number {
  const target = rowHeight ?? ROW_HEIGHT;
  const least = Math.min(target * LEAST_ROW, rowHeight ? Infinity : (room * NARROW.row) / 100);
  const baseOf = (index: number): number => cut(least * rounded(ratios[index]!));
  let bottom = -gap;
  for (let first = block.from, end = first; first < block.to; first = end) {
    let spare = room + gap;
    let growth = 0;
    do {
      spare -= baseOf(end) + gap;
      growth += ratios[end++]!;
    } while (end < block.to && baseOf(end) + gap <= spare);

    // The last row leaves its spare width to the filler.
    const grows = end < block.to || spare < 0;
    const top = bottom + gap;
    for (let index = first, start = 0; index < end; index++) {
      const ratio = ratios[index]!;
      const grown = baseOf(index) + (grows ? (spare * ratio) / growth : 0);
      const width = Math.min(cut(grown + 0.5 / STEPS), cut(ratio * target * TALLEST_ROW));
      bottom = Math.max(bottom, put(index, top, start, width));
      start += width + gap;
    }
    // Beside a panorama that had to shrink there is no room for the filler, which takes a row of its own.
    if (end === block.to && spare < 0) bottom += gap;
  }
  return bottom;
}

function grid({ settings: { gap, columnWidth }, room, cut, put }: Job, { from, to }: Block): number {
  const narrowest = columnWidth ?? Math.min(COLUMN_WIDTH, (room * NARROW.column) / 100 - gap);
  const count = Math.max(1, Math.floor((room + gap) / (cut(narrowest) + gap)));
  const width = cut((room + gap) / count - gap);
  let bottom = -gap;
  for (let first = from; first < to; first += count) {
    const top = bottom + gap;
    for (let column = 0; column < count && first + column < to; column++) {
      bottom = Math.max(bottom, put(first + column, top, column * (width + gap), width));
    }
  }
  return bottom;
}

function masonry({ settings, outline, room, cut, put }: Job, block: Block): number {
  const count = settings.columns ?? columnsAt(room, settings);
  const [percent, pixels] = inPercent({ widths: 1, pixels: 0 }, count, settings.gap);
  const width = (room + settings.gap) / count - settings.gap;
  const drawnWidth = cut((room * percent) / 100 + pixels);
  const ratios = outline.ratios.slice(block.from, block.to);
  let bottom = 0;
  placeTiles(ratios, count, layoutOptionsOf(settings, outline, block)).forEach(({ top, start }, tile) => {
    const down = top.widths * width + top.pixels;
    bottom = Math.max(bottom, put(block.from + tile, cut(down), start.widths * width + start.pixels, drawnWidth));
  });
  return bottom;
}

const LAYOUTS = { rows, grid, masonry };

/** `room` is the gallery's width, and `density` the screen's. */
export function boxesOf(settings: LayoutSettings, outline: Outline, room: number, density: number): Boxes {
  const { ratios, hasCaptions, blocks } = outline;
  const list = (): Float64Array => new Float64Array(ratios.length);
  const boxes = { top: list(), start: list(), width: list(), height: list() };
  // The small addition keeps a length that is whole, but for an error of rounding, from losing a step.
  const cut = (length: number): number => Math.floor(length * STEPS * density + 1e-6) / (STEPS * density);

  function put(index: number, top: number, start: number, width: number): number {
    const hasTextBelow = settings.captions === 'custom' || (settings.captions === 'below' && hasCaptions[index]);
    const picture = settings.layout === 'grid' ? width : cut(width / ratios[index]!);
    const height = picture + (hasTextBelow ? captionHeightOf(settings, true) : 0);
    boxes.top[index] = top;
    boxes.start[index] = start;
    boxes.width[index] = width;
    boxes.height[index] = height;
    return top + height;
  }

  const job = { settings, outline, room, cut, put };
  return { ...boxes, blockHeights: blocks.map((block) => Math.max(0, LAYOUTS[settings.layout](job, block))) };
}
