// Decides who times the page's unfinished images: the browser, or on a long page the scheduler.
import { combineCleanups, noop, type Cleanup } from '../dom/cleanup';
import { listenTo, setTimer } from '../dom/events';
import { canObserve, hasLayout } from '../dom/preferences';
import { isLongPage } from '../loading/long-page';
import { isUnrequested, MAX_BROWSER_LOOK_AHEAD_PX } from '../loading/scheduled-image';
import type * as Scheduler from '../scheduler/images';
import { measureGap } from '../visibility/geometry';
import { measureIsInViewport } from '../visibility/scrollers';
import { loadInBrowser, type BrowserImage } from './short-page';

export interface PageImage extends BrowserImage {
  /** False for `native`, and while it has no source. */
  readonly isSchedulable: boolean;
  /** Notices an outcome whose event is past. */
  check(): void;
  /** Gives it a box that can be measured. */
  contain(): void;
}

/** Observing more images than this slows scrolling down, even if they are all `native`. */
const MAX_OBSERVED = 200;
/** After this time the browser loads the images, until the scheduler comes after all. */
const MAX_WAIT_MS = 3000;

/** Each with the way to stop watching it. */
const unfinished = new Map<PageImage, Cleanup>();
/** Those that `inspect` has yet to see. */
const added = new Set<PageImage>();
let scheduler: typeof Scheduler | undefined;
let isFetching = false;
let hasFetched = false;
/** Set while images wait for the scheduler. They do so only for its first request. */
let stopWaiting: Cleanup | undefined;

function needsScheduler(): boolean {
  if (unfinished.size > MAX_OBSERVED) return true;
  return isLongPage([...unfinished.keys()].filter(({ isSchedulable, isEager }) => isSchedulable && !isEager));
}

function inspectAll(): void {
  for (const image of unfinished.keys()) addImage(image);
}

function endWaiting(): void {
  stopWaiting?.();
  stopWaiting = undefined;
  inspectAll();
}

function fetchScheduler(): void {
  if (!hasFetched) {
    stopWaiting = combineCleanups(listenTo(window, { scroll: inspectAll }), setTimer(MAX_WAIT_MS, endWaiting));
  }
  isFetching = true;
  hasFetched = true;
  import('../scheduler/images').then(
    (code) => {
      scheduler = code;
      code.recordEarlierImages();
      endWaiting();
    },
    () => {
      endWaiting();
      // Images that are added after a while try again.
      setTimer(MAX_WAIT_MS, () => {
        isFetching = false;
      });
    },
  );
}

/** With `width: auto`, an image is empty until its first bytes arrive. */
function hasLostItsBox({ element }: PageImage): boolean {
  return element.clientWidth === 0 && element.getClientRects().length > 0;
}

/** Runs after a commit, before the browser's first request. Reads and writes are grouped, to force few layouts. */
function inspect(): void {
  if (!isFetching && needsScheduler() && canObserve() && hasLayout()) fetchScheduler();
  for (const image of added) image.check();
  const images = [...added];
  added.clear();
  for (const image of images.filter(hasLostItsBox)) image.contain();

  const others = images.filter(({ isSchedulable }) => !scheduler || !isSchedulable);
  const gaps = new Map(others.map((image) => [image, measureGap(image.element)]));
  // A slide that its carousel cuts off must not start, or the scheduler would cancel it and request it again.
  const visible = new Set(others.filter((image) => gaps.get(image)! < 0 && measureIsInViewport(image.element)));
  scheduler?.add(images.filter((image) => !gaps.has(image)));
  // Previews go first, as some servers answer in order. For an image of server HTML, it is too late for that.
  for (const image of visible) {
    if (isUnrequested(image)) image.preview?.start();
  }
  for (const [image, gap] of gaps) {
    const mayWait = Boolean(stopWaiting) && !image.isEager;
    if (mayWait && gap >= MAX_BROWSER_LOOK_AHEAD_PX) continue;
    const mustWait = mayWait && image.isSchedulable;
    unfinished.set(
      image,
      loadInBrowser(image, { isInViewport: visible.has(image), mustWait, track: scheduler?.track }),
    );
  }
}

export function addImage(image: PageImage): void {
  unfinished.get(image)?.();
  unfinished.set(image, noop);
  if (added.size === 0) queueMicrotask(inspect);
  added.add(image);
}

export function removeImage(image: PageImage): void {
  unfinished.get(image)?.();
  unfinished.delete(image);
  added.delete(image);
  scheduler?.remove(image);
}
