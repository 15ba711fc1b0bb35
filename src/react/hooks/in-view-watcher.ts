import type { Cleanup } from '../../core/dom/cleanup';
import { observe, type ObserveOptions } from '../../core/visibility/observe';
import { isSameList } from '../../core/visibility/observer-pool';

export interface InViewOptions extends ObserveOptions {
  /** Stops observing and keeps the last state. */
  skip?: boolean;
  /** The state before the first report, and on the server. */
  initialInView?: boolean;
  /** An existing ref or element to observe, in place of the returned ref. */
  target?: Element | { readonly current: Element | null } | null;
  /** Milliseconds in view before it counts. The clock stops while the tab is hidden. */
  dwell?: number;
}

export type InViewCallback = (inView: boolean, entry?: IntersectionObserverEntry) => void;

/** Calls back once the tab has been visible for this long. */
function afterDwell(milliseconds: number, callback: () => void): Cleanup {
  let remaining = milliseconds;
  let runningSince: number | undefined;
  let timer: ReturnType<typeof setTimeout>;
  const onVisibilityChange = (): void => {
    clearTimeout(timer);
    if (runningSince !== undefined) remaining -= Date.now() - runningSince;
    runningSince = document.hidden ? undefined : Date.now();
    if (!document.hidden) timer = setTimeout(callback, remaining);
  };
  onVisibilityChange();
  addEventListener('visibilitychange', onVisibilityChange);
  return () => {
    clearTimeout(timer);
    removeEventListener('visibilitychange', onVisibilityChange);
  };
}

/** Keeps one subscription in step with a hook's latest element and options. */
export class InViewWatcher {
  #inView?: boolean;
  #callback?: InViewCallback;
  #options: InViewOptions = { skip: true };
  #attached: Element | null = null;
  #observed: Element | null = null;
  /** The subscription's inputs, flattened so that inline arrays compare by value. */
  #settings: unknown[] = [];
  #hasBeenSeen = false;
  #unobserve?: Cleanup;
  #cancelDwell?: Cleanup;

  constructor(inView?: boolean) {
    this.#inView = inView;
  }

  readonly attach = (element: Element | null): void => {
    this.#attached = element;
    // An inline ref is called with null and then with the same element on every render, so wait for both.
    queueMicrotask(() => this.subscribe());
  };

  update(callback: InViewCallback | undefined, options: InViewOptions): void {
    this.#callback = callback;
    this.#options = options;
    this.subscribe();
  }

  private subscribe(): void {
    const { target = this.#attached, root, rootMargin, offset, threshold, dwell, skip, once } = this.#options;
    const element = target && 'current' in target ? target.current : target;
    const isIdle = skip || (once && this.#hasBeenSeen);
    const settings = [element, root, rootMargin, offset, isIdle, threshold, dwell].flat();
    if (isSameList(settings, this.#settings)) return;
    const hadElement = this.#observed;
    this.#settings = settings;
    this.#observed = element;
    this.#unobserve?.();
    this.endDwell();
    if (isIdle) return;
    if (element) {
      const onReport: InViewCallback = (inView, entry) => this.onReport(inView, entry);
      this.#unobserve = observe(element, onReport, { ...this.#options, once: false });
    } else if (hadElement) {
      this.report(false);
    }
  }

  private onReport(inView: boolean, entry?: IntersectionObserverEntry): void {
    const { dwell } = this.#options;
    const hasDwelt = this.#inView && this.#hasBeenSeen;
    if (inView && dwell && !hasDwelt) this.#cancelDwell ??= afterDwell(dwell, () => this.report(true, entry));
    else this.report(inView, entry);
  }

  private report(inView: boolean, entry?: IntersectionObserverEntry): void {
    this.endDwell();
    // In view, every entry counts, because it crossed a threshold. Without IntersectionObserver there are no entries.
    const shouldNotify = inView ? entry || !this.#hasBeenSeen : this.#inView;
    this.#inView = inView;
    if (inView) this.#hasBeenSeen = true;
    if (shouldNotify) this.#callback?.(inView, entry);
    if (this.#hasBeenSeen && this.#options.once) this.#unobserve?.();
  }

  private endDwell(): void {
    this.#cancelDwell?.();
    this.#cancelDwell = undefined;
  }
}
