// Before our script arrives, the browser has begun to download the server's images, and not only those on the screen.

/** How far from the screen Chromium requests a lazy image. Other browsers wait until it is nearer. */
const BROWSER_LOOK_AHEAD_PX = 1250;

export interface Takeover {
  /** How many pictures on the screen have arrived. */
  arrived: number;
  /** How many have not. */
  missing: number;
  saveData?: boolean;
}

/**
 * Once the screen is mostly sharp, a server has begun to send what comes next. A cancel would then be too late to help,
 * and the same bytes would be fetched again.
 */
export function keepsLookAhead({ arrived, missing, saveData }: Takeover): boolean {
  return !saveData && arrived >= missing;
}

/** `offset` is the user's own look-ahead distance. */
export function isBrowsersLookAhead(gap: number, offset = Infinity): boolean {
  return gap < Math.min(offset, BROWSER_LOOK_AHEAD_PX);
}

const FEW_PICTURES = 20;

/** On such a page the queue would win nothing, and the real sources serve reader modes and other tools better. */
export function hasFewPictures(page: Document): boolean {
  let count = 0;
  for (const image of page.getElementsByTagName('img')) {
    if (image.hasAttribute('data-status')) count++;
    if (count > FEW_PICTURES) return false;
  }
  return true;
}
