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

export interface Arrangement {
  container: LayoutStyles;
  tiles: LayoutStyles[];
  /** An empty last child. */
  filler?: LayoutStyles;
  /** About how wide a tile of this ratio is drawn, for pictures that load before there is a layout. */
  widthOf(ratio: number): number;
}

export const COLUMN_WIDTH = 240;
/** Tiles grow to fill their line, by about this much. */
export const USUAL_GROWTH = 1.2;

export function rounded(value: number): number {
  return Number(value.toFixed(4));
}
