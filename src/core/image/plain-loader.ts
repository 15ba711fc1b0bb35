// For an image whose attributes React writes, as it does next/image's. On a short page that needs only retries, so
// `ImageLoader` is fetched when a page needs more.
import { getBackgroundStyles, cssUrl } from '../../markup/placeholder';
import { readAttribute, setAttribute } from '../dom/attributes';
import { combineCleanups, noop } from '../dom/cleanup';
import { listenTo } from '../dom/events';
import { hasLayout } from '../dom/preferences';
import { StyleOverride } from '../dom/style-override';
import { addUnfinished } from '../loading/load-all';
import type { Loader, Status } from '../loading/loader';
import { isLongPage } from '../loading/long-page';
import { Retry } from '../loading/retry';
import type { ImageLoader, ImageOptions } from './image-loader';
import type * as TakeOver from './take-over';

/** Those that the browser is loading. */
const unfinished = new Set<PlainLoader>();
let lateCode: typeof TakeOver | undefined;
let isFetching = false;
let isInspectionDue = false;

function fetchLateCode(isLong: boolean): void {
  isFetching = true;
  // `ImageLoader` would ask for it one round trip later.
  if (isLong) import('../scheduler/images').catch(noop);
  import('./take-over').then(
    (code) => {
      lateCode = code;
      for (const loader of unfinished) loader.handOver();
    },
    () => {
      // The browser goes on loading the images, and the next that is added tries again.
      isFetching = false;
    },
  );
}

function inspect(): void {
  isInspectionDue = false;
  if (!hasLayout()) return;
  for (const loader of unfinished) loader.check();
  const images = [...unfinished].map(({ options }) => options);
  const isLong = isLongPage(images.filter(({ isEager }) => !isEager));
  if (!isFetching && (isLong || images.some(({ source }) => source.preview))) fetchLateCode(isLong);
  for (const loader of unfinished) loader.showPlaceholder();
}

/** As a value of CSS `content`, this keeps the box of an image that is broken or has no source. */
export function getEmptyContent({ width = 1, ratio = 1 }: ImageOptions['naturalSize']): string {
  return cssUrl(
    `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='${width}' height='${width / ratio}'/>`,
  );
}

/** Leaves the download to the browser, and lets the image fire one `load` or one `error`. */
export class PlainLoader implements Loader {
  readonly #image: HTMLImageElement;
  options: ImageOptions;
  readonly #placeholder: StyleOverride;
  readonly #cover: StyleOverride;
  readonly #retry = new Retry(() => this.#requestAgain());
  /** Once it is there, it does everything. */
  #fullLoader?: ImageLoader;
  #status?: Status;
  /** The element still shows the image of the last source. */
  #hasPrevious: boolean;
  #hasAnnouncedError = false;
  #announcement?: Event;
  #stopListening = noop;
  #stopWaiting = noop;

  constructor(image: HTMLImageElement, options: ImageOptions, earlier?: PlainLoader) {
    this.#image = image;
    this.options = options;
    this.#placeholder = new StyleOverride(image);
    this.#cover = new StyleOverride(image);
    this.#hasPrevious = earlier !== undefined && earlier.#showsImage();
    if (earlier && earlier.#fullLoader) lateCode!.giveBack(image, options.source);
    if (lateCode && options.source.src && !this.#hasPrevious) {
      this.#fullLoader = new lateCode.ImageLoader(image, options);
    } else {
      this.#placeholder.adopt(options.renderedStyles);
    }
  }

  start(): void {
    if (this.#fullLoader) return this.#fullLoader.start();
    const hear = (event: Event): void => this.#handleEvent(event);
    this.#stopListening = listenTo(this.#image, { load: hear, error: hear });
    // It may have loaded while React hid it.
    if (this.#status === 'loading' && this.#image.complete) this.#hasPrevious = false;
    if (!this.options.source.src) this.#setStatus('waiting');
    else if (this.#status === 'failed') this.#retry.whenOnline();
    else if (this.#status === 'waiting') this.#requestAgain();
    else if (this.#status !== 'loaded') this.#wait();
  }

  stop(): void {
    this.#fullLoader?.stop();
    this.#stopListening();
    this.#stopWaiting();
    this.#retry.cancel();
  }

  dispose(): void {
    this.#fullLoader?.dispose();
    this.#clearStyles();
  }

  update(options: ImageOptions): void {
    this.options = { ...this.options, ...options };
    this.#fullLoader?.update(this.options);
    if (unfinished.has(this)) this.#inspectSoon();
  }

  /** Not while it shows a previous image, which `ImageLoader` would drop. */
  handOver(): void {
    if (this.#hasPrevious || this.#status !== 'loading' || this.#isReplaced()) return;
    this.stop();
    if (!this.options.preloadedPreviews?.length) this.#placeholder.clear();
    this.#cover.clear();
    this.#fullLoader = lateCode!.takeOver(this.#image, this.options);
  }

  /** Notices an outcome whose event is past. An SVG may have no natural width, so a new request settles that doubt. */
  check(): void {
    const image = this.#image;
    if (!image.complete || !image.currentSrc || this.#status !== 'loading' || this.#hasPrevious) return;
    if (image.naturalWidth > 0) this.#arrive();
    else this.#requestAgain();
  }

  /** Unlike the server, this can see the stylesheets. A preview that server HTML draws is better than the thumbnail. */
  showPlaceholder(): void {
    const { placeholder, preloadedPreviews, renderedBy } = this.options;
    if (!placeholder.thumbnail || this.#hasPrevious || preloadedPreviews?.length) return;
    // `ImageLoader` is about to draw those that are near.
    if (isFetching && renderedBy === 'server') return;
    this.#placeholder.set(getBackgroundStyles(placeholder.thumbnail, getComputedStyle(this.#image)));
  }

  #isReplaced(): boolean {
    const { src, srcSet } = this.options.source;
    return readAttribute(this.#image, 'src') !== src || readAttribute(this.#image, 'srcset') !== srcSet;
  }

  #showsImage(): boolean {
    const { status } = this.#image.dataset;
    return status === 'loaded' || (status === 'loading' && this.#hasPrevious);
  }

  #wait(): void {
    this.#setStatus('loading');
    const leaveLoadAll = addUnfinished(() => setAttribute(this.#image, 'loading', 'eager'));
    this.#stopWaiting = combineCleanups(leaveLoadAll, () => unfinished.delete(this));
    unfinished.add(this);
    this.#inspectSoon();
  }

  #inspectSoon(): void {
    if (!isInspectionDue) queueMicrotask(inspect);
    isInspectionDue = true;
  }

  #requestAgain(): void {
    this.#retry.cancel();
    unfinished.delete(this);
    this.#cover.set({ content: getEmptyContent(this.options.naturalSize) });
    this.#setStatus('loading');
    // WebKit requests a failed file again only after another source has come between.
    const srcSet = readAttribute(this.#image, 'srcset');
    setAttribute(this.#image, 'srcset', 'data:,');
    setAttribute(this.#image, 'srcset', srcSet);
  }

  #handleEvent(event: Event): void {
    const hasLoaded = event.type === 'load';
    if (event === this.#announcement) return;
    if (this.#isReplaced()) {
      // The events of a source that a script has set are the page's.
      this.#stopWaiting();
      this.#retry.cancel();
      if (hasLoaded) this.#finish();
      return;
    }
    // Listeners hear of the outcome only: not of a retry or a larger file.
    event.stopImmediatePropagation();
    if (this.#status === 'loaded') return;
    if (hasLoaded) this.#arrive();
    // An event from a test stands for the outcome, with nothing to retry.
    else this.#fail(event.isTrusted ? this.options.retries : 0);
  }

  #arrive(): void {
    this.#finish();
    this.#announce('load');
  }

  #finish(): void {
    this.#stopWaiting();
    this.#retry.cancel();
    this.#clearStyles();
    this.#setStatus('loaded');
  }

  #fail(retries: number | undefined): void {
    unfinished.delete(this);
    if (this.#retry.afterPause(retries)) {
      this.#cover.set({ content: getEmptyContent(this.options.naturalSize) });
      return this.#setStatus('waiting');
    }
    this.#stopWaiting();
    this.#retry.whenOnline();
    this.#clearStyles();
    this.#setStatus('failed');
    if (!this.#hasAnnouncedError) this.#announce('error');
    this.#hasAnnouncedError = true;
  }

  #announce(type: 'load' | 'error'): void {
    this.#announcement = new Event(type);
    this.#image.dispatchEvent(this.#announcement);
  }

  #setStatus(status: Status): void {
    this.#status = status;
    setAttribute(this.#image, 'data-status', status);
    this.options.onStatus?.(status, status === 'failed');
  }

  #clearStyles(): void {
    this.#cover.clear();
    this.#placeholder.clear();
  }
}
