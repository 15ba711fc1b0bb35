// Makes the tiles smaller where an album would be taller than a browser can scroll.
import type { LayoutSettings } from './gallery';
import { LEAST_ROW, NARROW, ROW_HEIGHT } from './layouts';
import type { Outline } from './outline';
import { boxesOf, type Boxes } from './pixels';

/**
 * In pixels of the screen. Chromium ends a page at twice this, but does not scroll to an element beyond it, and rounds
 * its place. Firefox ends a page a little later than this, in CSS pixels.
 */
const TALLEST_PAGE = 2 ** 24;
/** In CSS pixels: room for what else is on the page, and for each heading. */
const REST_OF_PAGE = 50_000;
const HEADING = 100;
/** Columns come in whole numbers, so a step must be large enough to add one in the end. */
const LEAST_STEP = 0.95;
const SMALLEST_TILE = 16;

export interface Fit {
  boxes: Boxes;
  /** Even the smallest tiles are too large. */
  isTooTall: boolean;
}

function withTiles(settings: LayoutSettings, room: number, size: number, scale: number): LayoutSettings {
  const gap = Math.ceil(settings.gap * scale);
  if (settings.layout === 'rows') return { ...settings, gap, rowHeight: size * scale };
  const columnWidth = size * scale;
  return { ...settings, gap, columnWidth, columns: Math.floor((room + gap) / (columnWidth + gap)) };
}

/** `room` is the gallery's width, and `density` the screen's. */
export function fit(settings: LayoutSettings, outline: Outline, room: number, density: number): Fit {
  const page = TALLEST_PAGE / Math.max(1, density);
  const allowed = Math.max(page / 4, page - REST_OF_PAGE - outline.blocks.length * HEADING);
  let boxes = boxesOf(settings, outline, room, density);
  const rowHeight = settings.rowHeight ?? Math.min(ROW_HEIGHT, (room * NARROW.row) / 100 / LEAST_ROW);
  const size = settings.layout === 'rows' ? rowHeight : boxes.width[0]!;

  for (let scale = 1; ;) {
    const height = boxes.blockHeights.reduce((sum, each) => sum + each, 0);
    const isTooTall = height > allowed;
    if (!isTooTall || size * scale <= SMALLEST_TILE) return { boxes, isTooTall };
    // The height follows a tile's area.
    scale *= Math.min(LEAST_STEP, Math.sqrt(allowed / height));
    boxes = boxesOf(withTiles(settings, room, size, scale), outline, room, density);
  }
}
