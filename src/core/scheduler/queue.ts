import { noop, type Cleanup } from '../dom/cleanup';
import type { PreviewTask } from '../loading/preview';
import { BROWSER_LOOK_AHEAD_PX } from '../loading/scheduled-image';
import { gapToViewport, type Box, type Size } from '../visibility/geometry';
import { ConnectionEstimator } from './connection';
import { Deceleration, MovementTracker } from './movement';
import { MAX_LOOK_AHEAD_PX, MAX_CANCELS, needingPlaceholders, needsWatching, plan } from './policy';
import { getPreviewOverscan } from './preview-policy';
import { isFastConnection, type Conditions, type Proximity, type QueueItem } from './conditions';
import type { Transfer } from './transfer';

/** The callbacks through which the queue controls a download. */
export interface DownloadTask {
  element: Element;
  offset?: number;
  preview?: PreviewTask;
  /** The browser may have begun it as a lazy image. */
  isStartedByBrowser?: boolean;
  /** Shows the placeholder. Called repeatedly while the element is near the viewport. */
  prepare(): void;
  start(proximity: Proximity): void;
  /** Leave it out for a download that cannot be cancelled. */
  cancel?: () => void;
}

export interface EnqueuedItem extends QueueItem {
  task: DownloadTask;
  movement: MovementTracker;
  preview?: PreviewTask;
  unwatch: Cleanup;
}

export interface Watcher {
  /** Observing has begun. Its first report takes a frame. */
  onObserve(): void;
  onProximity(proximity: Proximity): void;
  onUnobserve(this: void): void;
}

/** The browser APIs that the queue uses. Tests pass a simulation. */
export interface Platform {
  now(): number;
  measureBox(element: Element): Box;
  /** The viewport that holds the element, or the page's. */
  measureViewport(element?: Element): Size;
  measureIsInViewport(element: Element): boolean;
  prefersSaveData(): boolean;
  takeTransfer(url: string): Transfer | undefined;
  watch(element: Element, offset: number, watcher: Watcher): Cleanup;
  /** Makes the tracker also observe elements this many pixels further away. */
  setExtraOverscan(pixels: number): void;
  /** Delivers the observers' pending records now. */
  flushObservers(): void;
  onNextFrame(callback: (time: number) => void): Cleanup;
  afterPaint(callback: () => void): void;
  setTimer(milliseconds: number, callback: () => void): Cleanup;
}

type Polling = 'off' | 'slow' | 'next frame';

const IDLE_POLL_MS = 100;
const EMPTY_BOX = { top: 0, left: 0, width: 0, height: 0 };
/** Shared by all inactive items. An item gets its own tracker when it becomes active. */
const UNMEASURED = /* @__PURE__ */ new MovementTracker(EMPTY_BOX, EMPTY_BOX, 0);

/** Tells the policy where each download is, and carries out its decisions. */
export class Queue {
  readonly estimator = new ConnectionEstimator();
  /** The user is dragging the scrubber past these items, so nothing starts. */
  isScrubbing = false;
  readonly #platform: Platform;
  /** Items that are near or running. The policy sees no others. */
  readonly #active = new Set<EnqueuedItem>();
  /** Items to measure before the next paint, because an observer would report a frame later. */
  readonly #unchecked = new Set<EnqueuedItem>();
  /** Items that are not observed yet. */
  readonly #unwatched = new Set<EnqueuedItem>();
  /** Items that were already downloading when they were added. */
  readonly #alreadyRunning = new Set<EnqueuedItem>();
  /** Observed items that have a preview. A fling can reach them before an observer reports them as near. */
  readonly #withPreview = new Set<EnqueuedItem>();
  #pageSpeed = 0;
  readonly #deceleration = new Deceleration();
  #lastFrameTime = 0;
  #isRunDue = false;
  #awaitsPaint = false;
  /** Polling replaces scroll listeners: each frame while scrolling, slowly while downloading, and never when idle. */
  #polling: Polling = 'off';
  #stopPolling = noop;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  /** `isRunning` is for a download that the browser started, or that skipped the queue. */
  enqueue(task: DownloadTask, isRunning = false): EnqueuedItem {
    const item: EnqueuedItem = {
      task,
      state: isRunning ? 'running' : 'waiting',
      proximity: 'far',
      movement: UNMEASURED,
      startedAt: isRunning ? this.#platform.now() : 0,
      cancels: task.cancel ? 0 : MAX_CANCELS,
      isStartedByBrowser: task.isStartedByBrowser,
      offset: task.offset,
      preview: task.preview,
      unwatch: noop,
    };
    if (isRunning) this.#alreadyRunning.add(item);
    this.#unwatched.add(item);
    this.#checkSoon(item);
    return item;
  }

  remove(item: EnqueuedItem): void {
    item.unwatch();
    item.state = 'gone';
    this.#unchecked.delete(item);
    this.#unwatched.delete(item);
    this.#alreadyRunning.delete(item);
    this.#withPreview.delete(item);
    if (this.#active.delete(item)) this.#runSoon();
  }

  setScrubbing(isScrubbing: boolean): void {
    this.isScrubbing = isScrubbing;
    this.#runSoon();
  }

  /** Starts the preview of an image that skips the queue. */
  sendPreviewAhead({ element, preview }: Pick<DownloadTask, 'element' | 'preview'>): void {
    const isUseful = preview?.state === 'wanted' && !isFastConnection(this.#conditions());
    if (isUseful && this.#platform.measureIsInViewport(element)) preview.start(this.#recordPreview);
  }

  /** Call it when an image has arrived. */
  recordImage(url: string): void {
    const transfer = this.#platform.takeTransfer(url);
    if (transfer) this.estimator.recordImage(transfer);
  }

  readonly #recordPreview = (url: string): void => {
    const transfer = this.#platform.takeTransfer(url);
    if (transfer) this.estimator.recordPreview(transfer);
  };

  #checkSoon(item: EnqueuedItem): void {
    this.#unchecked.add(item);
    this.#runSoon();
  }

  /** Setting up observers waits until after the paint, so that it does not delay the visible images. */
  #watchAfterPaint(): void {
    if (this.#awaitsPaint) return;
    this.#awaitsPaint = true;
    this.#platform.afterPaint(() => {
      this.#awaitsPaint = false;
      this.#watchAll();
    });
  }

  #watchAll(): void {
    for (const item of this.#unwatched) {
      // The page may have scrolled since the commit, and on a long page no observer reports on far elements.
      if (item.proximity === 'visible' && !this.#platform.measureIsInViewport(item.task.element)) {
        this.#setProximity(item, 'far');
      }
      item.unwatch = this.#platform.watch(item.task.element, item.offset ?? MAX_LOOK_AHEAD_PX, {
        onObserve: () => {
          if (item.preview) this.#withPreview.add(item);
          this.#checkSoon(item);
        },
        onProximity: (proximity) => this.#setProximity(item, proximity),
        onUnobserve: () => {
          this.#withPreview.delete(item);
          this.#setProximity(item, 'far');
        },
      });
    }
    this.#unwatched.clear();
  }

  #setProximity(item: EnqueuedItem, proximity: Proximity): void {
    item.proximity = proximity;
    if (proximity !== 'far') this.#active.add(item);
    if (!this.#active.has(item)) return;
    this.#runSoon();
    this.#poll('next frame');
  }

  #runSoon(): void {
    if (this.#isRunDue) return;
    this.#isRunDue = true;
    queueMicrotask(() => {
      this.#isRunDue = false;
      this.#run();
    });
  }

  #run(frameTime?: number): void {
    this.#platform.flushObservers();
    this.#checkNewItems();
    if (frameTime !== undefined) this.#sampleMotion(frameTime);
    const conditions = this.#conditions();
    const followed = this.#followBeyondLookAhead(conditions);

    const items = [...this.#active];
    for (const item of items) {
      if (item.movement === UNMEASURED) this.#measure(item);
    }
    const { start, cancel, startPreviews, cancelPreviews } = plan(items, conditions, this.isScrubbing);
    for (const { preview } of cancelPreviews) preview?.cancel();
    for (const { preview } of startPreviews) preview?.start(this.#recordPreview);
    for (const item of cancel) {
      item.cancels++;
      this.#cancel(item);
    }
    for (const item of start) this.#start(item, conditions.now);
    this.#showPlaceholders(needingPlaceholders(items, conditions));
    this.#deactivateFarItems(followed);
    this.#keepPolling();
  }

  /** Activates far items whose previews may be due, and returns them. */
  #followBeyondLookAhead(conditions: Conditions): Set<EnqueuedItem> | undefined {
    const overscan = this.#withPreview.size > 0 ? getPreviewOverscan(this.#pageSpeed, conditions, true) : 0;
    const beyond = Math.max(0, overscan - MAX_LOOK_AHEAD_PX);
    this.#platform.setExtraOverscan(beyond);
    if (beyond === 0) return undefined;
    for (const item of this.#withPreview) {
      // A running item would be cancelled as left behind, because no observer has reported on it yet.
      if (item.state === 'waiting') this.#active.add(item);
    }
    return this.#withPreview;
  }

  #conditions(): Conditions {
    const platform = this.#platform;
    return {
      now: platform.now(),
      connection: this.estimator.connection,
      viewportHeight: platform.measureViewport().height,
      deceleration: this.#deceleration.rate,
      saveData: platform.prefersSaveData(),
    };
  }

  #checkNewItems(): void {
    // All reads come before all writes, or each item would force a layout.
    for (const item of this.#unchecked) {
      if (!this.#platform.measureIsInViewport(item.task.element)) continue;
      item.proximity = 'visible';
      this.#active.add(item);
      if (this.#unwatched.has(item)) this.#watchAfterPaint();
    }
    this.#unchecked.clear();
    if (!this.#awaitsPaint) this.#watchAll();
    if (this.#alreadyRunning.size > 0) this.#cancelUnwantedDownloads();
  }

  #cancelUnwantedDownloads(): void {
    const platform = this.#platform;
    const isWanted = ({ proximity, offset = Infinity, task: { element } }: EnqueuedItem): boolean => {
      if (proximity === 'visible') return true;
      const gap = gapToViewport(platform.measureBox(element), platform.measureViewport(element));
      // The server has probably sent such a file already, so after a cancel it would be fetched twice.
      return !platform.prefersSaveData() && gap < Math.min(offset, BROWSER_LOOK_AHEAD_PX);
    };
    const unwanted = [...this.#alreadyRunning].filter((item) => item.task.cancel && !isWanted(item));
    this.#alreadyRunning.clear();
    // A separate loop, because cancelling writes to the DOM and would force a layout for each read above.
    for (const item of unwanted) this.#cancel(item);
  }

  #measure(item: EnqueuedItem): void {
    const { element } = item.task;
    // Its own speed is not known yet, so assume that it moves with the page.
    item.movement = new MovementTracker(
      this.#platform.measureBox(element),
      this.#platform.measureViewport(element),
      this.#pageSpeed,
    );
  }

  /** Speeds are measured once a frame, as boxes move in whole frames. */
  #sampleMotion(frameTime: number): void {
    // Capped, because the first frame after an idle time holds all the movement, and would look too slow.
    const elapsed = Math.min(frameTime - this.#lastFrameTime, IDLE_POLL_MS);
    if (elapsed <= 0) return;
    this.#lastFrameTime = frameTime;
    this.#pageSpeed = 0;
    for (const { task, movement } of this.#active) {
      if (movement === UNMEASURED) continue;
      movement.sample(this.#platform.measureBox(task.element), this.#platform.measureViewport(task.element), elapsed);
      this.#pageSpeed = Math.max(this.#pageSpeed, movement.speed);
    }
    this.#deceleration.sample(this.#pageSpeed, elapsed);
  }

  #start(item: EnqueuedItem, now: number): void {
    if (item.state !== 'waiting') return;
    item.state = 'running';
    item.startedAt = now;
    item.task.start(item.proximity);
  }

  #cancel(item: EnqueuedItem): void {
    if (item.state !== 'running') return;
    item.state = 'waiting';
    item.isStartedByBrowser = false;
    item.task.cancel?.();
  }

  #showPlaceholders(items: EnqueuedItem[]): void {
    // Browsers send an image's request in a microtask. Drawing placeholders first would delay it.
    queueMicrotask(() => {
      for (const item of items) {
        if (item.state !== 'gone') item.task.prepare();
      }
    });
  }

  #deactivateFarItems(followed?: Set<EnqueuedItem>): void {
    for (const item of this.#active) {
      if (item.proximity !== 'far' || item.state === 'running' || followed?.has(item)) continue;
      item.movement = UNMEASURED;
      this.#active.delete(item);
    }
  }

  #keepPolling(): void {
    const items = [...this.#active];
    if (this.#pageSpeed > 0 || items.some((item) => item.movement.state !== 'resting')) this.#poll('next frame');
    else if (this.#polling !== 'next frame') this.#poll(needsWatching(items) ? 'slow' : 'off');
  }

  #poll(rate: Polling): void {
    if (rate === this.#polling) return;
    this.#stopPolling();
    this.#stopPolling = noop;
    this.#polling = rate;
    if (rate === 'slow') this.#stopPolling = this.#platform.setTimer(IDLE_POLL_MS, () => this.#poll('next frame'));
    if (rate === 'next frame') this.#stopPolling = this.#platform.onNextFrame((time) => this.#onFrame(time));
  }

  #onFrame(time: number): void {
    this.#polling = 'off';
    this.#run(time);
  }
}
