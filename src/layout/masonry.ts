// All tiles share one grid cell and are positioned by margins, whose percentages refer to the gallery's width. Until
// the columns are measured, each position is computed for every column count, and CSS min() and max() pick one.
import { FULL_WIDTH_HINT, COLUMN_WIDTH, roundForCss } from './shared';
import type { LayoutResult, LayoutOptions, LayoutStyles } from './shared';

const MAX_GALLERY_WIDTH = 2560;
const MAX_COLUMNS = 12;
/** Columns are this much narrower in print, so that A4 has three by default. */
const PRINT_SCALE = 0.85;

/** Margins do not carry over to the next printed page, so print uses CSS columns instead. */
export const MASONRY_IN_PRINT =
  '@media print{[data-masonry]{display:block!important}[data-masonry]>div{width:auto!important;margin:0 0 var(--gap)!important;break-inside:avoid}}';

/** A number of column widths, plus a number of pixels. */
interface Length {
  widths: number;
  pixels: number;
}

/** A tile's top left corner, or top right in RTL. */
interface TilePosition {
  top: Length;
  start: Length;
}

/** How many columns masonry has at this width. */
export function getColumnCount(width: number, { gap, columnWidth }: LayoutOptions): number {
  const fitting = Math.floor((width + gap) / ((columnWidth ?? COLUMN_WIDTH) + gap));
  return Math.min(MAX_COLUMNS, Math.max(columnWidth ? 1 : 2, fitting));
}

function possibleCounts(options: LayoutOptions): number[] {
  if (options.columns) return [options.columns];
  const fewest = getColumnCount(0, options);
  return Array.from({ length: getColumnCount(MAX_GALLERY_WIDTH, options) - fewest + 1 }, (_, index) => fewest + index);
}

/** Puts each tile below the shortest column. */
export function placeTiles(ratios: number[], count: number, options: LayoutOptions): TilePosition[] {
  const { gap, columnWidth = COLUMN_WIDTH, captionHeights = [] } = options;
  const columns = Array.from({ length: count }, (_, index) => ({
    start: { widths: index, pixels: index * gap },
    top: { widths: 0, pixels: 0 },
  }));
  const getHeight = ({ top }: TilePosition): number => top.widths * columnWidth + top.pixels;
  return ratios.map((ratio, tile) => {
    const shortest = columns.reduce((best, column) => (getHeight(column) < getHeight(best) - 1 ? column : best));
    const { start, top } = shortest;
    shortest.top = { widths: top.widths + 1 / ratio, pixels: top.pixels + gap + (captionHeights[tile] ?? 0) };
    return { start, top };
  });
}

/** One CSS variable for each column count. It is huge at the widths that have that count, and negative at others. */
function createColumnSwitches(counts: number[], { gap, columnWidth = COLUMN_WIDTH }: LayoutOptions): LayoutStyles {
  const widthFor = (count: number): number => count * (columnWidth + gap) - gap - 0.01;
  const switches: LayoutStyles = {};
  for (const count of counts) {
    const from = count === counts[0] ? -1 : widthFor(count);
    const until = count === counts.at(-1) ? 1e5 : widthFor(count + 1);
    switches[`--columns-${count}`] = `min(100% - ${from}px,${until}px - 100%)*1e9`;
  }
  return switches;
}

/** Converts to a percentage of the gallery's width, plus pixels. */
export function toPercentAndPixels(
  { widths, pixels }: Length,
  count: number,
  gap: number,
): [percent: number, pixels: number] {
  return [roundForCss((widths * 100) / count), roundForCss(pixels - (widths * gap * (count - 1)) / count)];
}

function cssLength(length: Length, count: number, gap: number): string {
  return `${toPercentAndPixels(length, count, gap).join('% + ')}px`;
}

export function masonry(ratios: number[], options: LayoutOptions): LayoutResult {
  const { gap, columns } = options;
  const counts = possibleCounts(options);
  const positionsByCount = new Map(counts.map((count) => [count, placeTiles(ratios, count, options)]));
  const pick = (lengthAt: (count: number) => Length): string => {
    if (columns) return `calc(${cssLength(lengthAt(columns), columns, gap)})`;
    const switched = counts.map((count) => `min(${cssLength(lengthAt(count), count, gap)},var(--columns-${count}))`);
    return `max(${switched.join()})`;
  };
  const getPosition = (tile: number, count: number): TilePosition => positionsByCount.get(count)![tile]!;
  return {
    container: {
      display: 'grid',
      gridTemplateColumns: 'minmax(0,1fr)',
      alignItems: 'start',
      // These three are for print.
      columnWidth: (options.columnWidth ?? COLUMN_WIDTH) * PRINT_SCALE,
      columnGap: gap,
      '--gap': `${gap}px`,
      ...(!columns && createColumnSwitches(counts, options)),
      '--column': pick(() => ({ widths: 1, pixels: 0 })),
    },
    tiles: ratios.map((_, tile) => ({
      gridArea: '1/1',
      width: 'var(--column)',
      marginTop: pick((count) => getPosition(tile, count).top),
      marginInlineStart: pick((count) => getPosition(tile, count).start),
      ...(tile === 0 && FULL_WIDTH_HINT),
    })),
    attributes: { 'data-masonry': '' },
  };
}
