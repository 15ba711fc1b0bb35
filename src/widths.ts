/** The widths of a `srcSet`, unless the user names others. */
export const DEFAULT_WIDTHS: readonly number[] = [320, 640, 960, 1280, 1920];

/** A preview's width. An image that is at most twice as wide needs none. */
export const PREVIEW_WIDTH = 160;
export const PREVIEW_QUALITY = 50;

/** The requested widths in ascending order. Those above the image's own width are replaced by it. */
export function widthsUpTo(widest: number, asked: readonly number[]): number[] {
  return [...new Set(asked.map((width) => Math.min(width, widest)))].sort((a, b) => a - b);
}
