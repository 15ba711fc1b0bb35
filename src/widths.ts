/** The widths of a `srcSet`, unless the user names others. */
export const DEFAULT_WIDTHS: readonly number[] = [320, 640, 960, 1280, 1920];

/** A preview's width. A picture that is not over twice as wide needs none. */
export const PREVIEW_WIDTH = 160;
export const PREVIEW_QUALITY = 50;

/** The asked widths in rising order, with the picture's own in place of those that would enlarge it. */
export function widthsUpTo(widest: number, asked: readonly number[]): number[] {
  return [...new Set(asked.map((width) => Math.min(width, widest)))].sort((a, b) => a - b);
}
