import { setTimer, listenTo } from '../dom/events';
import { noop, combineCleanups, type Cleanup } from '../dom/cleanup';
import { canObserve } from '../visibility/observer-pool';
import { pageQueue } from './page-queue';
import { FLING_SPEED } from './policy';
import type { PreviewTask, EnqueuedItem } from './queue';
import type { Proximity } from './conditions';

export type Status = 'waiting' | 'loading' | 'loaded' | 'failed';

/** Loads one element. It is stopped while React hides the element, and keeps its state for the next start. */
export interface Loader {
  start(): void;
  /** Stops all requests, timers and listeners. */
  stop(): void;
  /** Called after `stop` when another loader takes over the element. */
  dispose?(): void;
}

/** What may change while the download goes on. */
export interface DownloadSettings {
  offset?: number;
  retries?: number;
  /** Start without waiting for the queue. */
  eager?: boolean;
  preview?: PreviewTask;
}

export interface DownloadOptions extends DownloadSettings {
  element: Element;
  /** Shows the placeholder. Called repeatedly while the element is near the viewport. */
  prepare?: () => void;
  /** `proximity` is undefined if the download skipped the queue. */
  start?(proximity?: Proximity): void;
  /** Leave it out for a download that cannot be cancelled. */
  cancel?: () => void;
  /** Registers `start` with `loadAll()` and printing. Only images pass this. */
  joinLoadAll?: (start: () => void) => Cleanup;
  /** Called for each change. */
  onStatus(status: Status): void;
  /** Called after the first `failed` only. A retry on coming back online may fail again. */
  onFirstFailure?(): void;
}

const DEFAULT_RETRIES = 2;
const FIRST_RETRY_MS = 500;

/** Takes one download through the queue, its retries and its statuses. */
export class Download {
  readonly #options: DownloadOptions;
  /** Undefined before the first `begin`. */
  status?: Status;
  #timing: 'queued' | 'eager';
  #failures = 0;
  #hasGivenUp = false;
  #item?: EnqueuedItem;
  #leaveLoadAll?: Cleanup;
  #stopWaitingToRetry: Cleanup = noop;

  constructor(options: DownloadOptions) {
    this.#options = options;
    this.#timing = options.eager ? 'eager' : 'queued';
  }

  /** `isServerRendered` means that the browser began this download from server HTML. */
  begin(isServerRendered = false): void {
    this.stop();
    if (this.status !== 'failed') this.joinLoadAll();
    if (this.status !== 'loading') {
      if (this.#timing === 'eager' || !canObserve()) this.#start();
      else this.#setStatus('waiting');
    }
    if (canObserve()) this.#enqueue(this.#timing === 'queued', isServerRendered);
  }

  update(settings: DownloadSettings): void {
    const { offset, preview, eager } = this.#options;
    const isTakenOver = Boolean(eager) && !settings.eager;
    Object.assign(this.#options, settings);
    if (isTakenOver) this.#timing = 'queued';
    if (!this.#item || (settings.offset === offset && settings.preview === preview)) return;
    pageQueue().remove(this.#item);
    // A download that the queue has started is not cancelled, even if the new offset no longer covers it.
    this.#enqueue(isTakenOver || this.status === 'waiting');
  }

  /** Like `begin`, for a download that the browser has already started. */
  adopt(isServerRendered = false): void {
    this.#setStatus('loading');
    this.begin(isServerRendered);
  }

  /** Continues after `suspend`. A failed download stays failed until the `online` event. */
  resume(): void {
    if (this.status === 'failed') this.#retryWhenOnline();
    else if (this.status !== 'loaded') this.begin();
  }

  suspend(): void {
    this.#options.preview?.cancel();
    this.stop();
    if (this.status === 'loading' && this.#options.cancel) this.#cancel();
    this.#quitLoadAll();
  }

  /** Makes `loadAll()` wait for it, also before it has begun. */
  joinLoadAll(): void {
    this.#leaveLoadAll ??= this.#options.joinLoadAll?.(() => this.force());
  }

  /** Starts now. From then on, the queue cannot delay or cancel it. */
  force(): void {
    if (this.#timing === 'eager') return;
    this.#timing = 'eager';
    this.begin();
  }

  /** Whether the user would see the element change: it is in the viewport, and the page is not scrolling fast. */
  isChangeVisible(): boolean {
    return this.#item?.proximity === 'visible' && this.#item.movement.speed <= FLING_SPEED;
  }

  isAtRestInViewport(): boolean {
    return this.#item?.proximity === 'visible' && this.#item.movement.speed === 0;
  }

  succeed(): void {
    this.stop();
    this.#setStatus('loaded');
  }

  /** Tries again after a pause, or gives up when no retries are left. */
  fail(): void {
    if (this.#failures >= (this.#options.retries ?? DEFAULT_RETRIES)) {
      this.giveUp();
      return;
    }
    const pause = FIRST_RETRY_MS * 2 ** this.#failures;
    this.#failures++;
    this.#retryWhenOnline();
    this.#stopWaitingToRetry = combineCleanups(
      this.#stopWaitingToRetry,
      setTimer(pause, () => this.begin()),
    );
    this.#cancel();
  }

  giveUp(): void {
    this.#options.preview?.cancel();
    this.#retryWhenOnline();
    this.#options.cancel?.();
    this.#setStatus('failed');
    if (this.#hasGivenUp) return;
    this.#hasGivenUp = true;
    this.#options.onFirstFailure?.();
  }

  /** Discards what was loaded. `begin` or `resume` puts it in the queue again. */
  reset(): void {
    this.#timing = 'queued';
    this.#cancel();
  }

  /** Leaves the queue and forgets any retry. The status stays. */
  stop(): void {
    if (this.#item) pageQueue().remove(this.#item);
    this.#item = undefined;
    this.#stopWaitingToRetry();
    this.#stopWaitingToRetry = noop;
  }

  #enqueue(mayBeCancelled: boolean, isServerRendered = false): void {
    const { element, offset, preview, prepare = noop } = this.#options;
    const start = (proximity: Proximity): void => this.#start(proximity);
    const cancel = mayBeCancelled && this.#options.cancel ? () => this.#cancel() : undefined;
    const task = { element, offset, preview, isServerRendered, prepare, start, cancel };
    // A running download joins the queue too, so that look-ahead waits for it.
    this.#item = pageQueue().enqueue(task, this.status === 'loading');
  }

  #start(proximity?: Proximity): void {
    // The queue shows placeholders for what it starts, and only near the viewport.
    if (!proximity) this.#options.prepare?.();
    if (this.#options.eager) pageQueue().sendPreviewAhead(this.#options);
    this.#options.start?.(proximity);
    this.#setStatus('loading');
  }

  #cancel(): void {
    this.#options.cancel?.();
    this.#setStatus('waiting');
  }

  #retryWhenOnline(): void {
    this.stop();
    this.#stopWaitingToRetry = listenTo(window, { online: () => this.begin() });
  }

  #quitLoadAll(): void {
    this.#leaveLoadAll?.();
    this.#leaveLoadAll = undefined;
  }

  #setStatus(status: Status): void {
    if (status === this.status) return;
    this.status = status;
    if (status === 'loaded' || status === 'failed') this.#quitLoadAll();
    else this.joinLoadAll();
    this.#options.onStatus(status);
  }
}
