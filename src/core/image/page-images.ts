// Decides who times the page's unfinished images: the browser, or on a long page the scheduler.
import { combineCleanups, type Cleanup } from '../dom/cleanup';
import { listenTo, setTimer } from '../dom/events';
import { canObserve, hasLayout, prefersSaveData } from '../dom/preferences';
import { MAX_BROWSER_LOOK_AHEAD_PX, type ScheduledImage } from '../loading/scheduled-image';
import type * as Scheduler from '../scheduler/images';
import { measureGap } from '../visibility/geometry';

export interface PageImage extends ScheduledImage {
  /** False for `native`, and while it has no source. */
  readonly isSchedulable: boolean;
  /** Notices an outcome whose event is past. */
  check(): void;
  /** Gives it its box, before it is measured. */
  cover(): void;
  hasLostItsBox(): boolean;
  contain(): void;
  /** Lets the browser load it as it would a lazy image, unless it must wait for the scheduler. */
  leaveToBrowser(isInViewport: boolean, mustWait: boolean): void;
  /** Ends what `leaveToBrowser` began. */
  unwatch: Cleanup;
}

/** With no more images than this, the scheduler gains less than its code costs. */
const FEW_IMAGES = 20;
/** After this time the browser loads the images, until the scheduler comes after all. */
const MAX_WAIT_MS = 3000;

const unfinished = new Set<PageImage>();
/** Those that `inspect` has yet to see. */
const added = new Set<PageImage>();
/** Far images that nothing is done for while the scheduler is on its way. */
const postponed = new Set<PageImage>();
let scheduler: typeof Scheduler | undefined;
let isFetching = false;
/** Set while images wait for the scheduler. They do so only for its first request. */
let stopWaiting: Cleanup | undefined;
let hasWaited = false;

function needsScheduler(): boolean {
  const images = [...unfinished].filter(({ isSchedulable, isEager }) => isSchedulable && !isEager);
  return images.length > FEW_IMAGES || images.some(({ offset }) => offset !== undefined || prefersSaveData());
}

function inspectSoon(images: Iterable<PageImage>): void {
  if (added.size === 0) queueMicrotask(inspect);
  for (const image of images) added.add(image);
}

function endWaiting(): void {
  stopWaiting?.();
  stopWaiting = undefined;
  inspectSoon(unfinished);
}

function fetchScheduler(): void {
  isFetching = true;
  if (!hasWaited) {
    hasWaited = true;
    const unlisten = listenTo(window, { scroll: () => inspectSoon(postponed) });
    stopWaiting = combineCleanups(unlisten, setTimer(MAX_WAIT_MS, endWaiting));
  }
  import('../scheduler/images').then(
    (code) => {
      scheduler = code;
      code.recordEarlierImages();
      endWaiting();
    },
    () => {
      if (stopWaiting) endWaiting();
      // Images that are added later try again.
      setTimer(MAX_WAIT_MS, () => (isFetching = false));
    },
  );
}

/** Runs after a commit, before the browser's first request. All reads come before all writes, to force few layouts. */
function inspect(): void {
  if (!isFetching && needsScheduler() && canObserve() && hasLayout()) fetchScheduler();
  const isLong = Boolean(scheduler ?? stopWaiting);
  for (const image of added) {
    image.check();
    if (!isLong) image.cover();
  }
  const images = [...added];
  added.clear();
  for (const image of images.filter((each) => each.hasLostItsBox())) image.contain();

  const isTakenOver = (image: PageImage): boolean => Boolean(scheduler) && image.isSchedulable;
  const others = images.filter((image) => !isTakenOver(image));
  const gaps = others.map(({ element }) => measureGap(element));
  for (const image of images) {
    image.unwatch();
    postponed.delete(image);
  }
  scheduler?.add(images.filter(isTakenOver));
  others.forEach((image, index) => {
    const mustWait = isLong && image.isSchedulable && !image.isEager;
    if (mustWait && gaps[index]! > MAX_BROWSER_LOOK_AHEAD_PX) postponed.add(image);
    else image.leaveToBrowser(gaps[index]! < 0, mustWait);
  });
}

export function addImage(image: PageImage): void {
  unfinished.add(image);
  inspectSoon([image]);
}

export function removeImage(image: PageImage): void {
  for (const images of [unfinished, added, postponed]) images.delete(image);
  image.unwatch();
  scheduler?.remove(image);
}
