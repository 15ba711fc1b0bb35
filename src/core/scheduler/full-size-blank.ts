// A change of density costs Chromium a layout, even where the natural size stays. So an image with one small file is
// held with a blank of exactly that file's pixels.
import type { NaturalSize } from '../../markup/natural-size';
import type { Cleanup } from '../dom/cleanup';
import { createClearGif, MAX_GIF_PIXELS, MAX_GIF_SIDE } from '../dom/clear-gif';

export interface FullSizeBlank {
  srcSet: string;
  /** The size makes room for another once the last image has let go of it. */
  letGo: Cleanup;
}

/** All images of one size share its decoded blank, but each further size takes memory of its own. */
const MAX_PIXELS_ON_PAGE = 4 * MAX_GIF_PIXELS;
const holders = new Map<string, number>();
let pixelsOnPage = 0;

/** Undefined for a large or inexact size, and while the page has too many others. */
export function claimFullSizeBlank({ width = 0, ratio = 0 }: NaturalSize = {}): FullSizeBlank | undefined {
  const height = Math.round(width / ratio);
  const pixels = width * height;
  const isSmall = pixels <= MAX_GIF_PIXELS && Math.max(width, height) <= MAX_GIF_SIDE;
  if (!isSmall || !Number.isInteger(width) || width / height !== ratio) return undefined;
  const srcSet = `${createClearGif(width, height)} 1x`;
  if (!holders.has(srcSet)) {
    if (pixelsOnPage + pixels > MAX_PIXELS_ON_PAGE) return undefined;
    pixelsOnPage += pixels;
  }
  holders.set(srcSet, (holders.get(srcSet) ?? 0) + 1);
  function letGo(): void {
    holders.set(srcSet, holders.get(srcSet)! - 1);
    if (holders.get(srcSet)) return;
    holders.delete(srcSet);
    pixelsOnPage -= pixels;
  }
  return { srcSet, letGo };
}
