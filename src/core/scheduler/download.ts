import { noop, type Cleanup } from '../dom/cleanup';
import { canObserve } from '../dom/preferences';
import type { Status } from '../loading/loader';
import type { PreviewTask } from '../loading/preview';
import { Retry } from '../loading/retry';
import { pageQueue } from './page-queue';
import { FLING_SPEED } from './policy';
import type { EnqueuedItem } from './queue';
import type { Proximity } from './conditions';

/** What may change while the download goes on. */
export interface DownloadSettings {
  offset?: number;
  retries?: number;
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
  /** Registers `start` with `loadAll()` and printing. Only backgrounds pass this. */
  joinLoadAll?: (start: () => void) => Cleanup;
  /** Called for each change. */
  onStatus(status: Status): void;
  /** Called after the first `failed` only. A retry on coming back online may fail again. */
  onFirstFailure?(): void;
}

/** Takes the download of a video, an iframe or a background through the queue, its retries and its statuses. */
export class Download {
  readonly #options: DownloadOptions;
  /** Undefined before the first `begin`. */
  status?: Status;
  #timing: 'queued' | 'eager' = 'queued';
  readonly #retry = new Retry(() => this.begin());
  #hasGivenUp = false;
  #item?: EnqueuedItem;
  #leaveLoadAll?: Cleanup;

  constructor(options: DownloadOptions) {
    this.#options = options;
  }

  begin(): void {
    this.stop();
    if (this.status !== 'failed') this.#joinLoadAll();
    if (this.status !== 'loading') {
      if (this.#timing === 'eager' || !canObserve()) this.#start();
      else this.#setStatus('waiting');
    }
    if (canObserve()) this.#enqueue(this.#timing === 'queued');
  }

  update(settings: DownloadSettings): void {
    const { offset, preview } = this.#options;
    Object.assign(this.#options, settings);
    if (!this.#item || (settings.offset === offset && settings.preview === preview)) return;
    pageQueue().remove(this.#item);
    // A download that the queue has started is not cancelled, even if the new offset no longer covers it.
    this.#enqueue(this.status === 'waiting');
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

  #joinLoadAll(): void {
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

  succeed(): void {
    this.stop();
    this.#setStatus('loaded');
  }

  /** Tries again after a pause, or gives up when no retries are left. */
  fail(): void {
    this.stop();
    if (this.#retry.afterPause(this.#options.retries)) this.#cancel();
    else this.#giveUp();
  }

  #giveUp(): void {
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
    this.#retry.cancel();
  }

  #enqueue(mayBeCancelled: boolean): void {
    const { element, offset, preview, prepare = noop } = this.#options;
    const start = (proximity: Proximity): void => this.#start(proximity);
    const cancel = mayBeCancelled && this.#options.cancel ? () => this.#cancel() : undefined;
    const task = { element, offset, preview, prepare, start, cancel };
    // A running download joins the queue too, so that look-ahead waits for it.
    this.#item = pageQueue().enqueue(task, this.status === 'loading');
  }

  #start(proximity?: Proximity): void {
    // The queue shows placeholders for what it starts, and only near the viewport.
    if (!proximity) this.#options.prepare?.();
    this.#options.start?.(proximity);
    this.#setStatus('loading');
  }

  #cancel(): void {
    this.#options.cancel?.();
    this.#setStatus('waiting');
  }

  #retryWhenOnline(): void {
    this.stop();
    this.#retry.whenOnline();
  }

  #quitLoadAll(): void {
    this.#leaveLoadAll?.();
    this.#leaveLoadAll = undefined;
  }

  #setStatus(status: Status): void {
    if (status === this.status) return;
    this.status = status;
    if (status === 'loaded' || status === 'failed') this.#quitLoadAll();
    else this.#joinLoadAll();
    this.#options.onStatus(status);
  }
}
