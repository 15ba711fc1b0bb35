// Each layout is plain CSS that holds at every width, so server HTML is right.
import { ASKS_FOR_ROOM, COLUMN_WIDTH, columnSizes, rounded, type Arrangement, type LayoutOptions } from './arrangement';
import { masonry } from './masonry';

export type Layout = 'rows' | 'masonry' | 'grid';

const ROW_HEIGHT = 240;
/** Rows grow to fill their line, by about this much. */
const USUAL_GROWTH = 1.4;

/** Base width and growth both follow the ratio, so all photos of a row end up equally tall. */
function rows(ratios: number[], { gap, rowHeight }: LayoutOptions): Arrangement {
  const target = rowHeight ?? ROW_HEIGHT;
  // Rows can only grow to fill their line, so they start below the target.
  const base = rowHeight ? `${target * 0.85}px` : `min(${target * 0.85}px,27%)`;
  return {
    container: { display: 'flex', flexWrap: 'wrap', gap },
    tiles: ratios.map((ratio) => ({
      flex: `${rounded(ratio * 100)} 1 calc(${base}*${rounded(ratio)})`,
      minWidth: 0,
      // A portrait alone in its row, before a panorama, would otherwise fill the screen.
      maxWidth: rounded(ratio * target * 2.5),
    })),
    // It takes the last row's spare width. The margin keeps it from wrapping to a row of its own.
    filler: { flexGrow: 1e8, marginInlineStart: -gap },
    sizesOf(ratio) {
      const width = (height: number): number => Math.round(height * ratio * USUAL_GROWTH);
      return `min(${width(target * 0.85)}px,${rowHeight ? 100 : Math.min(100, width(27))}vw)`;
    },
  };
}

function grid(ratios: number[], { gap, columnWidth }: LayoutOptions): Arrangement {
  const narrowest = columnWidth ? `min(${columnWidth}px,100%)` : `min(${COLUMN_WIDTH}px,49% - ${gap}px)`;
  return {
    container: { display: 'grid', gridTemplateColumns: `repeat(auto-fill,minmax(${narrowest},1fr))`, gap },
    tiles: ratios.map((_, tile) => ({ minWidth: 0, ...(tile === 0 && ASKS_FOR_ROOM) })),
    sizesOf: (ratio) => columnSizes({ gap, columnWidth }, Math.max(1, ratio)),
  };
}

export const LAYOUTS: Record<Layout, (ratios: number[], options: LayoutOptions) => Arrangement> = {
  rows,
  masonry,
  grid,
};
