// Makes the tiles smaller where an album would be taller than a browser can scroll.
import type { LayoutSettings } from './gallery';
import { MIN_ROW_SCALE, NARROW_PERCENT, ROW_HEIGHT } from './layouts';
import type { Outline } from './outline';
import { computeTileBoxes, type Boxes } from './pixels';

/**
 * In device pixels. Chromium allows twice this height, but beyond it positions are rounded and scrolling to an element
 * fails. Firefox's limit is a little higher than this, in CSS pixels.
 */
const MAX_PAGE_HEIGHT = 2 ** 24;
/** In CSS pixels: room for what else is on the page, and for each heading. */
const REST_OF_PAGE = 50_000;
const HEADING = 100;
/** Each step shrinks at least this much, or it might never add a column. */
const MIN_SHRINK_FACTOR = 0.95;
const MIN_TILE_SIZE = 16;

export interface FittedBoxes {
  boxes: Boxes;
  /** Even the smallest tiles are too large. */
  isTooTall: boolean;
}

function scaleTiles(settings: LayoutSettings, containerWidth: number, size: number, scale: number): LayoutSettings {
  const gap = Math.ceil(settings.gap * scale);
  if (settings.layout === 'rows') return { ...settings, gap, rowHeight: size * scale };
  const columnWidth = size * scale;
  return { ...settings, gap, columnWidth, columns: Math.floor((containerWidth + gap) / (columnWidth + gap)) };
}

/** `density` is the device pixel ratio. */
export function fitToMaxHeight(
  settings: LayoutSettings,
  outline: Outline,
  containerWidth: number,
  density: number,
): FittedBoxes {
  const page = MAX_PAGE_HEIGHT / Math.max(1, density);
  const allowed = Math.max(page / 4, page - REST_OF_PAGE - outline.blocks.length * HEADING);
  let boxes = computeTileBoxes(settings, outline, containerWidth, density);
  const rowHeight =
    settings.rowHeight ?? Math.min(ROW_HEIGHT, (containerWidth * NARROW_PERCENT.row) / 100 / MIN_ROW_SCALE);
  const size = settings.layout === 'rows' ? rowHeight : boxes.width[0]!;

  for (let scale = 1; ;) {
    const height = boxes.blockHeights.reduce((sum, each) => sum + each, 0);
    const isTooTall = height > allowed;
    if (!isTooTall || size * scale <= MIN_TILE_SIZE) return { boxes, isTooTall };
    // The total height is proportional to a tile's area.
    scale *= Math.min(MIN_SHRINK_FACTOR, Math.sqrt(allowed / height));
    boxes = computeTileBoxes(scaleTiles(settings, containerWidth, size, scale), outline, containerWidth, density);
  }
}
