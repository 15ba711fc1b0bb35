import { Attempts, type Status } from './attempts';
import { showBackdrop, type Placeholder } from './backdrop';
import {
  BLANK,
  clearSource,
  drawnWidth,
  needsSizes,
  onResize,
  setAttribute,
  setSource,
  sourceKey,
  type ImageSource,
} from './image-source';
import { interceptEvents } from './image-events';
import { addUnfinished } from './load-all';
import { observe } from './observe';
import type { Undo } from './observer-pool';
import { overlay, type Styles } from './overlay';
import { FLING_SPEED } from './policy';
import { prefersReducedMotion } from './preferences';
import { recordLoadTime } from './queue';

export interface ImageOptions extends ImageSource, Placeholder {
  /** Width ÷ height. */
  ratio?: number;
  retries?: number;
  offset?: number;
  fetchPriority?: string;
  /** Start at once. */
  eager?: boolean;
  /** Leave the timing to the browser. */
  native?: boolean;
  /** The image came in the server's HTML. These are its styles without the placeholder. */
  served?: Styles;
  /** The element that stands for the image on the page, when the image is only a means to download. */
  box?: HTMLElement;
  onStatus?(status: Status): void;
}

/** A picture that arrives this fast came from a cache, and a transition would only delay it. */
const CACHED_MS = 80;
const REMEMBERED = 5000;
/** Pictures that loaded on this page, with the width each was chosen for. */
const loadedWidths = new Map<string, number>();
const shownKeys = new WeakMap<Element, string>();

/** Zero for a picture that the browser still held from an earlier download. */
function downloadTime(url: string, startedAt: number): number {
  // The browser's own record leaves out time lost to a busy main thread, but it keeps only so many.
  const record = performance.getEntriesByName(url).pop();
  if (!record) return performance.now() - startedAt;
  return record.startTime + record.duration < startedAt ? 0 : record.duration;
}

function sharpen(image: HTMLImageElement): void {
  const own = getComputedStyle(image).filter.replace('none', '');
  image.animate?.({ filter: [own + ' blur(6px)', own + ' blur(0)'] }, { duration: 200, easing: 'ease-out' });
}

/** Takes an image from its placeholder to its picture, and lets it fire one `load` or one `error`. */
export function loadImage(image: HTMLImageElement, options: ImageOptions): Undo {
  const { box = image, ratio, served, native, eager } = options;
  const key = sourceKey(options);
  const styles = overlay(box, served);
  const remounted = loadedWidths.has(key);
  const autoSized = needsSizes(options);
  let width = loadedWidths.get(key) ?? 0;
  let ownPosition: string | undefined;
  let startedAt = 0;
  let announced: Event | undefined;
  let settled: Undo | undefined;
  let stopWatching: Undo | undefined;

  const attempts = new Attempts({
    element: box,
    offset: options.offset,
    retries: options.retries,
    eager,
    adopted: !!served || native || remounted,
    prepare,
    start(visible) {
      const queued = visible !== undefined;
      if (queued) setAttribute(image, 'fetchpriority', options.fetchPriority ?? (visible ? 'high' : 'low'));
      request();
      startedAt = queued ? performance.now() : 0;
      shield();
    },
    cancel: native ? undefined : () => clearSource(image, options),
    onStatus(status) {
      setAttribute(box, 'data-status', status);
      if (status == 'loaded' || status == 'failed') settled &&= void settled();
      else settled ??= addUnfinished(force, measure);
      options.onStatus?.(status);
      if (status == 'failed' && !announced) announce('error');
    },
  });

  function isLoading(): boolean {
    return attempts.status == 'loading';
  }

  function hasArrived(): boolean {
    return isLoading() && image.complete && image.currentSrc != BLANK;
  }

  function announce(type: string): void {
    image.dispatchEvent((announced = new Event(type)));
  }

  function prepare(): void {
    if (ownPosition !== undefined) return;
    ownPosition = box.style.objectPosition;
    showBackdrop(box, styles, options);
    shield();
  }

  /** Keeps an unfinished download from disturbing the page. */
  function shield(): void {
    if (box != image) return;
    styles.set({
      // Browsers draw a broken inline image as a run of text.
      display: getComputedStyle(image).display == 'inline' ? 'inline-block' : '',
      // Moves the picture out of its box until it has decoded, so that only the placeholder shows.
      objectPosition: startedAt && ownPosition !== undefined ? '-1e5px' : '',
    });
  }

  function measure(): void {
    if (autoSized) width ||= drawnWidth(image, ratio);
  }

  function request(lazy?: boolean): void {
    if (!lazy) measure();
    setAttribute(image, 'loading', lazy ? 'lazy' : 'eager');
    setSource(image, options, width ? width + 'px' : lazy && autoSized && ratio ? 'auto,100vw' : undefined);
  }

  function force(): void {
    attempts.force();
    // Print shows what has arrived, and does not wait for the swap.
    if (startedAt && ownPosition !== undefined) box.style.objectPosition = ownPosition;
    startedAt = 0;
    if (isLoading() && image.loading == 'lazy') request();
  }

  function followWidth(): void {
    if (!width) return;
    stopWatching = onResize(image, () => {
      const grown = drawnWidth(image, ratio);
      if (grown > width) setSource(image, options, (width = grown) + 'px');
    });
  }

  function reveal(animated?: boolean): void {
    styles.clear();
    shownKeys.set(image, key);
    loadedWidths.set(key, width || (autoSized ? drawnWidth(image, ratio) : 0));
    if (loadedWidths.size > REMEMBERED) loadedWidths.delete(loadedWidths.keys().next().value!);
    if (animated && box == image && !prefersReducedMotion()) sharpen(image);
    attempts.succeed();
    followWidth();
    announce('load');
  }

  function fail(final?: boolean): void {
    prepare();
    clearSource(image, options);
    attempts.fail(final);
  }

  function swap(): void {
    const took = startedAt && downloadTime(image.currentSrc, startedAt);
    if (took) recordLoadTime(took);
    const { visible, speed = 0 } = attempts.ticket ?? {};
    // Off the screen or in a fling nobody sees the swap, and the browser decodes the picture before it first draws it.
    if (startedAt && (!visible || speed > FLING_SPEED)) return reveal();
    // decode() also rejects for a picture too large to keep decoded, and when the source changed meanwhile.
    image.decode().then(
      () => hasArrived() && reveal(took > CACHED_MS),
      () => hasArrived() && (image.naturalWidth ? reveal() : fail()),
    );
  }

  const stopIntercepting = interceptEvents(image, (event) => {
    if (event == announced) return;
    // Listeners hear of the outcome only: not of the blank pixel, a retry or a source that was replaced.
    event.stopImmediatePropagation();
    // An event from a test stands for the outcome, with nothing to decode or retry.
    if (event.isTrusted ? !hasArrived() : !isLoading()) return;
    if (event.type == 'error') fail(!event.isTrusted);
    else (event.isTrusted ? swap : reveal)();
  });

  if (shownKeys.get(image) == key) followWidth();
  else {
    shownKeys.delete(image);
    if (!served) {
      // A picture seen before shows in the first paint if the browser still holds it.
      if (native || remounted) request(!eager && box == image);
      else clearSource(image, options);
    }
    if (options.src || options.srcSet || options.sources?.length) attempts.begin();
    else {
      setAttribute(box, 'data-status', 'waiting');
      stopWatching = observe(box, (near) => near && prepare(), { offset: 1000, once: true });
    }
    if (hasArrived() && image.currentSrc) (image.naturalWidth && !served ? reveal : swap)();
  }

  return () => {
    attempts.stop();
    settled?.();
    stopWatching?.();
    if (isLoading()) clearSource(image, options);
    if (attempts.status != 'loaded') styles.clear();
    attempts.status = undefined;
    stopIntercepting();
  };
}
