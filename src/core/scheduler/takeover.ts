// Before our script runs, the browser has started loading server-rendered images, including some below the viewport.

/** How far from the viewport Chromium requests a lazy image. Other browsers wait until it is nearer. */
const BROWSER_LOOK_AHEAD_PX = 1250;

/**
 * Such a download continues: the server has probably sent it already, so after a cancel it would be fetched twice.
 * `offset` is the user's own look-ahead distance.
 */
export function isInBrowserLookAhead(gap: number, offset = Infinity): boolean {
  return gap < Math.min(offset, BROWSER_LOOK_AHEAD_PX);
}

const FEW_IMAGES = 20;

/** On such a page the queue gains nothing, and leaving the real sources in place suits reader modes and other tools. */
export function hasFewImages(page: Document): boolean {
  let count = 0;
  for (const image of page.getElementsByTagName('img')) {
    if (image.hasAttribute('data-status')) count++;
    if (count > FEW_IMAGES) return false;
  }
  return true;
}
