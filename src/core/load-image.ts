import { createAttempts, type Status } from './attempts';
import { backdropStyles, type Placeholder } from './backdrop';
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
import { listenTo } from './listen-to';
import { addUnfinished } from './load-all';
import { observe } from './observe';
import { canObserve, type Undo } from './observer-pool';
import { overlay, type Styles } from './overlay';
import { prefersReducedMotion } from './preferences';

export interface ImageOptions extends ImageSource, Placeholder {
  /** Width ÷ height. */
  ratio?: number;
  retries?: number;
  offset?: number;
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

function sharpen(image: HTMLImageElement): void {
  const own = getComputedStyle(image).filter.replace('none', '');
  image.animate?.({ filter: [own + ' blur(6px)', own + ' blur(0)'] }, { duration: 200, easing: 'ease-out' });
}

/** Takes an image from its placeholder to its picture, and lets it fire one `load` or one `error`. */
export function loadImage(image: HTMLImageElement, options: ImageOptions): Undo {
  const { box = image, ratio, served, native } = options;
  const key = sourceKey(options);
  const styles = overlay(box, served);
  const alreadyShown = shownKeys.get(image) == key;
  const remounted = loadedWidths.has(key);
  const ownPriority = image.getAttribute('fetchpriority');
  const ownPosition = box.style.objectPosition;
  const autoSized = needsSizes(options);
  let width = loadedWidths.get(key) ?? 0;
  let status: Status | undefined;
  let prepared = false;
  let startedAt = 0;
  let announced: Event | undefined;
  let settled: Undo | undefined;
  let stopWatching: Undo | undefined;

  const measure = (): void => {
    if (autoSized) width ||= drawnWidth(image, ratio);
  };
  const request = (lazy?: boolean): void => {
    if (!lazy) measure();
    setAttribute(image, 'loading', lazy ? 'lazy' : 'eager');
    setSource(image, options, width ? width + 'px' : lazy && autoSized && ratio ? 'auto,100vw' : undefined);
  };
  const announce = (type: string): void => void image.dispatchEvent((announced = new Event(type)));

  const attempts = createAttempts({
    ...options,
    element: box,
    adopted: !!served || native || remounted,
    prepare,
    start(visible) {
      if (!ownPriority && visible !== undefined) setAttribute(image, 'fetchpriority', visible ? 'high' : 'low');
      request();
      if (visible === undefined) return;
      startedAt = performance.now();
      // Moves the picture out of its box until it has decoded, so that the placeholder shows undisturbed.
      if (box == image) styles.set({ objectPosition: '-1e5px' });
    },
    cancel: native ? undefined : () => clearSource(image, options),
    onStatus(next) {
      if (next == status) return;
      box.dataset.status = status = next;
      if (next == 'loaded' || next == 'failed') settled = void settled?.();
      else settled ??= addUnfinished(force, measure);
      options.onStatus?.(next);
      if (next == 'failed' && announced?.type != 'error') announce('error');
    },
  });

  function prepare(): void {
    if (prepared || status == 'loaded') return;
    prepared = true;
    const { objectFit, objectPosition, display } = getComputedStyle(box);
    styles.set(backdropStyles(options, ratio, box == image ? objectFit : '', objectPosition));
    // Firefox draws a broken inline image as a run of text.
    if (box == image && display == 'inline') styles.set({ display: 'inline-block' });
  }

  function force(): void {
    attempts.force();
    // Print shows what has arrived, and does not wait for the swap.
    box.style.objectPosition = ownPosition;
    startedAt = 0;
    if (status == 'loading' && image.loading == 'lazy') request();
  }

  function followWidth(): void {
    if (!width) return;
    stopWatching = onResize(image, () => {
      const grown = drawnWidth(image, ratio);
      if (grown > width) setSource(image, options, (width = grown) + 'px');
    });
  }

  function reveal(): void {
    if (status != 'loading') return;
    styles.clear();
    shownKeys.set(image, key);
    loadedWidths.set(key, width || (autoSized ? drawnWidth(image, ratio) : 0));
    if (loadedWidths.size > REMEMBERED) loadedWidths.delete(loadedWidths.keys().next().value!);
    const slow = startedAt && performance.now() - startedAt > CACHED_MS;
    if (slow && box == image && canObserve() && !prefersReducedMotion()) sharpen(image);
    attempts.succeed(true);
    followWidth();
    announce('load');
  }

  function fail(final?: boolean): void {
    if (status != 'loading') return;
    clearSource(image, options);
    attempts.fail(final);
  }

  const arrived = (): boolean => image.complete && image.currentSrc != BLANK;

  function decode(): void {
    // decode() also rejects for a picture too large to keep decoded, and when the source changed meanwhile.
    image.decode().then(
      () => arrived() && reveal(),
      () => arrived() && (image.naturalWidth ? reveal() : fail()),
    );
  }

  function onEvent(event: Event): void {
    if (event == announced) return;
    // Listeners hear of the outcome only: not of the blank pixel, a retry or a source that was replaced.
    event.stopImmediatePropagation();
    // An event from a test stands for the outcome, with nothing to decode or retry.
    if (!event.isTrusted) (event.type == 'load' ? reveal : fail)(true);
    else if (status == 'loading' && arrived()) (event.type == 'load' ? decode : fail)();
  }

  const unlisten = listenTo(image, { load: onEvent, error: onEvent });
  if (alreadyShown) followWidth();
  else {
    shownKeys.delete(image);
    styles.set({ backgroundColor: options.color });
    if (!served) {
      // A picture seen before shows in the first paint if the browser still holds it.
      if (native || remounted) request(!options.eager && box == image);
      else clearSource(image, options);
    }
    if (options.src || options.srcSet || options.sources?.length) attempts.begin();
    else {
      box.dataset.status = 'waiting';
      stopWatching = observe(box, (near) => near && prepare(), { offset: 1000, once: true });
    }
    if (status == 'loading' && arrived() && image.currentSrc) (image.naturalWidth && !served ? reveal : decode)();
  }

  return () => {
    attempts.stop();
    settled?.();
    stopWatching?.();
    if (status == 'loading') clearSource(image, options);
    if (status != 'loaded') styles.clear();
    if (!ownPriority) setAttribute(image, 'fetchpriority');
    status = undefined;
    unlisten();
  };
}
