export type LayoutStyles = Record<string, string | number>;

export interface LayoutOptions {
  gap: number;
  rowHeight?: number;
  columnWidth?: number;
  /** Masonry's room below each picture. */
  captionHeights?: number[];
  /** Masonry's number of columns, once measured. It changes no place, and makes the styles far cheaper. */
  columns?: number;
}

export interface LayoutResult {
  container: LayoutStyles;
  attributes?: Record<string, string>;
  tiles: LayoutStyles[];
  /** An empty last child. */
  filler?: LayoutStyles;
}

export const COLUMN_WIDTH = 240;
/** From this many columns on, their width hardly changes with the screen's. */
const MANY_COLUMNS = 4;

/**
 * For the first tile. A parent that centres the gallery gives it only the width that it asks for, so this asks for the
 * screen's. A `width` on the gallery itself would beat the user's class.
 */
export const FULL_WIDTH_HINT: LayoutStyles = { contain: 'inline-size', containIntrinsicWidth: '100vw' };

export function roundForCss(value: number): number {
  return Math.round(value * 1e4) / 1e4;
}

/** `sizes` for columns that share the screen's width. A picture that is cropped is `cropFactor` times as wide as its tile. */
export function columnSizes({ gap, columnWidth }: LayoutOptions, cropFactor = 1): string {
  const minWidth = columnWidth ?? COLUMN_WIDTH;
  const sizes: string[] = [];
  for (let count = columnWidth ? 1 : 2; count < MANY_COLUMNS; count++) {
    sizes.push(`(max-width:${(count + 1) * (minWidth + gap) - gap - 1}px) ${Math.ceil((100 * cropFactor) / count)}vw`);
  }
  return [...sizes, `${Math.round(minWidth * cropFactor * (1 + 1 / MANY_COLUMNS))}px`].join();
}
