export type LayoutStyles = Record<string, string | number>;

export interface LayoutOptions {
  gap: number;
  rowHeight?: number;
  columnWidth?: number;
  /** For masonry: the height reserved for the caption below each image. */
  captionHeights?: number[];
  /** Masonry's number of columns, once measured. The positions stay the same, but the CSS is much cheaper. */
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
/** With this many columns or more, their width hardly depends on the viewport's. */
const MANY_COLUMNS = 4;

/**
 * For the first tile. A parent that centres the gallery shrinks it to its content, so this claims the viewport's width.
 * An inline `width` on the gallery itself would override the user's class.
 */
export const FULL_WIDTH_HINT: LayoutStyles = { contain: 'inline-size', containIntrinsicWidth: '100vw' };

export function roundForCss(value: number): number {
  return Math.round(value * 1e4) / 1e4;
}

/** `sizes` for columns that fill the viewport. A cropped image is `cropFactor` times as wide as its tile. */
export function columnSizes({ gap, columnWidth }: LayoutOptions, cropFactor = 1): string {
  const minWidth = columnWidth ?? COLUMN_WIDTH;
  const sizes: string[] = [];
  for (let count = columnWidth ? 1 : 2; count < MANY_COLUMNS; count++) {
    sizes.push(`(max-width:${(count + 1) * (minWidth + gap) - gap - 1}px) ${Math.ceil((100 * cropFactor) / count)}vw`);
  }
  return [...sizes, `${Math.round(minWidth * cropFactor * (1 + 1 / MANY_COLUMNS))}px`].join();
}
