// Each layout is plain CSS that holds at every width, so server HTML is right.

export type Layout = 'rows' | 'masonry' | 'grid';
export type LayoutStyles = Record<string, string | number>;

export interface LayoutOptions {
  gap: number;
  rowHeight?: number;
  columnWidth?: number;
  captionHeight?: number;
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

const ROW_HEIGHT = 240;
const COLUMN_WIDTH = 240;
const WIDEST_GALLERY = 2560;
const MOST_COLUMNS = 12;

const rounded = (value: number): number => +value.toFixed(4);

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
    widthOf: (ratio) => ratio * target * 1.2,
  };
}

function grid(ratios: number[], { gap, columnWidth }: LayoutOptions): Arrangement {
  const narrowest = columnWidth ? `min(${columnWidth}px,100%)` : `min(${COLUMN_WIDTH}px,49% - ${gap}px)`;
  return {
    container: { display: 'grid', gridTemplateColumns: `repeat(auto-fill,minmax(${narrowest},1fr))`, gap },
    tiles: ratios.map(() => ({ minWidth: 0 })),
    widthOf: (ratio) => (columnWidth ?? COLUMN_WIDTH) * Math.max(1, ratio) * 1.2,
  };
}

/** How many columns masonry has at this width. */
export const columnsAt = (width: number, { gap, columnWidth }: LayoutOptions): number =>
  Math.min(
    MOST_COLUMNS,
    Math.max(columnWidth ? 1 : 2, Math.floor((width + gap) / ((columnWidth ?? COLUMN_WIDTH) + gap))),
  );

/**
 * All tiles share one grid cell and are moved by margins, whose percentages refer to the gallery's width.
 * Until `columns` is known, each place is worked out for every number of them, and min() and max() pick one.
 */
function masonry(ratios: number[], options: LayoutOptions): Arrangement {
  const { gap, columnWidth = COLUMN_WIDTH, captionHeight = 0, columns: known } = options;
  const [fewest, most] = [known ?? columnsAt(0, options), known ?? columnsAt(WIDEST_GALLERY, options)];
  const counts = Array.from({ length: most - fewest + 1 }, (_, index) => fewest + index);
  const container: LayoutStyles = { display: 'grid', gridTemplateColumns: '100%', alignItems: 'start' };
  /** A length of `widths` column widths and `pixels`, which counts only while there are `count` columns. */
  const when = (count: number, widths: number, pixels: number): string => {
    const length = `${rounded((widths * 100) / count)}% + ${rounded(pixels - (widths * gap * (count - 1)) / count)}px`;
    return known ? length : `min(${length},var(--columns-${count}))`;
  };
  const pick = (lengths: string[]): string => `${known ? 'calc' : 'max'}(${lengths})`;

  const places = counts.map((count) => {
    const widthFor = (columns: number): number => columns * (columnWidth + gap) - gap - 0.01;
    const [from, until] = [count == fewest ? -1 : widthFor(count), count == most ? 1e5 : widthFor(count + 1)];
    // Huge between the two widths, and negative outside them.
    if (!known) container[`--columns-${count}`] = `min(100% - ${from}px,${until}px - 100%)*1e9`;
    const columns = Array.from({ length: count }, (_, index) => ({ index, widths: 0, pixels: 0 }));
    const heightOf = (column: (typeof columns)[number]): number => column.widths * columnWidth + column.pixels;
    return ratios.map((ratio) => {
      const shortest = columns.reduce((best, column) => (heightOf(column) < heightOf(best) - 1 ? column : best));
      const place = [when(count, shortest.widths, shortest.pixels), when(count, shortest.index, shortest.index * gap)];
      shortest.widths += 1 / ratio;
      shortest.pixels += gap + captionHeight;
      return place;
    });
  });
  container['--column'] = pick(counts.map((count) => when(count, 1, 0)));
  return {
    container,
    tiles: ratios.map((_, tile) => ({
      gridArea: '1/1',
      width: 'var(--column)',
      marginTop: pick(places.map((place) => place[tile]![0]!)),
      marginInlineStart: pick(places.map((place) => place[tile]![1]!)),
    })),
    widthOf: () => columnWidth * 1.2,
  };
}

export const LAYOUTS: Record<Layout, (ratios: number[], options: LayoutOptions) => Arrangement> = {
  rows,
  masonry,
  grid,
};
