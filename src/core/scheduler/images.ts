// Takes a long page's images over from the browser. The page fetches this module, and all that it imports, late.
import { combineCleanups, noop, type Cleanup } from '../dom/cleanup';
import { isUnrequested, MAX_BROWSER_LOOK_AHEAD_PX, type ScheduledImage } from '../loading/scheduled-image';
import { measureGap } from '../visibility/geometry';
import { fetchPriorityAt } from './conditions';
import { claimFullSizeBlank } from './full-size-blank';
import { pageQueue } from './page-queue';

export { track } from '../visibility/page-tracker';

/** So many images are taken over in one task, after those that the browser is about to request. */
const SLICE = 200;
/** Each slice costs a layout of the whole page, so a very long one gets larger slices. */
const MAX_SLICES = 12;
/** After a longer scroll, the order of the remaining images is out of date. */
const REORDER_PX = 1000;

const scheduled = new Map<ScheduledImage, Cleanup>();
/** The images that are not taken over yet, nearest first, with their distances from the viewport. */
let pending = new Map<ScheduledImage, number>();
let timer: ReturnType<typeof setTimeout> | undefined;

function schedule(image: ScheduledImage): void {
  const { element, isEager, offset, preview } = image;
  const queue = pageQueue();
  const blank = isEager ? undefined : claimFullSizeBlank(image.fileSize);
  const hold = (): void => image.hold(blank?.srcSet);
  if (isEager) {
    if (isUnrequested(image)) queue.sendPreviewAhead(image);
    image.release();
  } else if (isUnrequested(image)) {
    hold();
  }

  function prepare(): void {
    // Firefox and Safari may not have begun what Chromium has. But `sizes="auto"` holds only for a lazy image, and with
    // other sources Firefox would start its download again.
    if (image.phase === 'lazy' && item.proximity === 'near' && !element.sizes.startsWith('auto')) image.release();
    image.prepare(item.proximity === 'visible' && item.movement.state === 'resting');
  }
  const item = queue.enqueue(
    {
      element,
      offset,
      preview,
      isStartedByBrowser: image.phase === 'lazy',
      prepare,
      start: (proximity) => image.release(fetchPriorityAt(proximity)),
      cancel: isEager ? undefined : hold,
    },
    image.phase !== 'held',
  );
  scheduled.set(
    image,
    combineCleanups(() => queue.remove(item), blank?.letGo ?? noop),
  );
}

function order(images: ScheduledImage[]): void {
  const measured = images.map((image) => [image, measureGap(image.element)] as const);
  pending = new Map(measured.sort(([, a], [, b]) => a - b));
}

/** `extra` is the number of images to take beyond the browser's look-ahead. */
function takeSlice(extra: number): void {
  for (const [image, gap] of pending) {
    if (gap > MAX_BROWSER_LOOK_AHEAD_PX && extra-- <= 0) break;
    pending.delete(image);
    schedule(image);
  }
  if (pending.size > 0) timer ??= setTimeout(takeNextSlice);
}

function takeNextSlice(): void {
  timer = undefined;
  const [next] = pending;
  if (next && Math.abs(measureGap(next[0].element) - next[1]) > REORDER_PX) order([...pending.keys()]);
  takeSlice(Math.max(SLICE, (scheduled.size + pending.size) / MAX_SLICES));
}

export function add(images: ScheduledImage[]): void {
  const earlier = pending;
  order(images.filter(({ isEager }) => !isEager));
  for (const image of images.filter(({ isEager }) => isEager)) schedule(image);
  takeSlice(images.length <= SLICE ? SLICE : 0);
  pending = new Map([...earlier, ...pending]);
}

export function remove(image: ScheduledImage): void {
  pending.delete(image);
  scheduled.get(image)?.();
  if (scheduled.delete(image) && image.phase === 'arrived') pageQueue().recordImage(image.element.currentSrc);
}

/** The images that arrived before this code did already show how fast the connection is. */
export function recordEarlierImages(): void {
  for (const { complete, currentSrc } of document.querySelectorAll<HTMLImageElement>('img[data-status=loaded]')) {
    if (complete) pageQueue().recordImage(currentSrc);
  }
}
