// Before our script arrives, the browser has begun to download the server's images, and not only those on the screen.

/** How far from the screen Chromium requests a lazy image. Other browsers wait until it is nearer. */
const BROWSER_LOOK_AHEAD_PX = 1250;

/**
 * Such a download goes on. A server has most likely sent it already, so a cancel would only have it fetched twice.
 * `offset` is the user's own look-ahead distance.
 */
export function isInBrowserLookAhead(gap: number, offset = Infinity): boolean {
  return gap < Math.min(offset, BROWSER_LOOK_AHEAD_PX);
}

const FEW_IMAGES = 20;

/** On such a page the queue would win nothing, and the real sources serve reader modes and other tools better. */
export function hasFewImages(page: Document): boolean {
  let count = 0;
  for (const image of page.getElementsByTagName('img')) {
    if (image.hasAttribute('data-status')) count++;
    if (count > FEW_IMAGES) return false;
  }
  return true;
}
