// Each layout is plain CSS that works at every width, so server HTML needs no measuring.
import { FULL_WIDTH_HINT, COLUMN_WIDTH, roundForCss, type LayoutResult, type LayoutOptions } from './shared';
import { masonry } from './masonry';

export type Layout = 'rows' | 'masonry' | 'grid';

export const ROW_HEIGHT = 240;
/** Rows can only grow to fill their line, so they start at this fraction of the target height. */
export const MIN_ROW_SCALE = 0.85;
/** Caps a row's growth. A portrait alone in its row, before a panorama, would otherwise fill the viewport. */
export const MAX_ROW_SCALE = 2.5;
/** On a narrow viewport, a row's height and a column's width are at most these percentages of the gallery's width. */
export const NARROW_PERCENT = { row: 27, column: 49 };
/** Rows grow to fill their line, by about this much. */
const USUAL_GROWTH = 1.4;

/** `flex-basis` and `flex-grow` are both proportional to the ratio, so all photos of a row get the same height. */
function rows(ratios: number[], { gap, rowHeight }: LayoutOptions): LayoutResult {
  const target = rowHeight ?? ROW_HEIGHT;
  const base = rowHeight ? `${target * MIN_ROW_SCALE}px` : `min(${target * MIN_ROW_SCALE}px,${NARROW_PERCENT.row}%)`;
  return {
    container: { display: 'flex', flexWrap: 'wrap', gap },
    tiles: ratios.map((ratio) => ({
      flex: `${roundForCss(ratio * 100)} 1 calc(${base}*${roundForCss(ratio)})`,
      minWidth: 0,
      maxWidth: roundForCss(ratio * target * MAX_ROW_SCALE),
    })),
    // The filler takes the last row's spare width. The negative margin stops it wrapping to a row of its own.
    filler: { flexGrow: 1e8, marginInlineStart: -gap },
  };
}

export function rowSizes({ rowHeight }: LayoutOptions, ratio: number): string {
  const width = (height: number): number => Math.round(height * ratio * USUAL_GROWTH);
  const onNarrowViewport = rowHeight ? 100 : Math.min(100, width(NARROW_PERCENT.row));
  return `min(${width((rowHeight ?? ROW_HEIGHT) * MIN_ROW_SCALE)}px,${onNarrowViewport}vw)`;
}

function grid(ratios: number[], { gap, columnWidth }: LayoutOptions): LayoutResult {
  const narrowest = columnWidth
    ? `min(${columnWidth}px,100%)`
    : `min(${COLUMN_WIDTH}px,${NARROW_PERCENT.column}% - ${gap}px)`;
  return {
    container: { display: 'grid', gridTemplateColumns: `repeat(auto-fill,minmax(${narrowest},1fr))`, gap },
    tiles: ratios.map((_, tile) => ({ minWidth: 0, ...(tile === 0 && FULL_WIDTH_HINT) })),
  };
}

export const LAYOUTS: Record<Layout, (ratios: number[], options: LayoutOptions) => LayoutResult> = {
  rows,
  masonry,
  grid,
};
