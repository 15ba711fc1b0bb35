// For an image whose `sizes` and box are the app's own affair, as next/image's are. On a short page it needs only
// retries and its events. `ImageLoader`, which can hold an image back, is fetched when a page needs more.
import { getUnmeasuredMarkup, hasSource } from '../../markup/image/source-sets';
import type { Markup } from '../../markup/image/source-sets';
import { setAttribute } from '../dom/attributes';
import { combineCleanups, noop, type Cleanup } from '../dom/cleanup';
import { LoadingBackground } from '../dom/loading-background';
import { hasLayout } from '../dom/preferences';
import { StyleOverride } from '../dom/style-override';
import { addUnfinished } from '../loading/load-all';
import type { Loader, Status } from '../loading/loader';
import { isLongPage } from '../loading/long-page';
import { Retry } from '../loading/retry';
import { altTextStyles } from './element/alt-text';
import { blankMarkup } from './element/blank';
import { readOutcome } from './element/progress';
import { NOT_LOADED, overrideProperties, restoreProperties } from './element/property-overrides';
import { SourceAttributes } from './element/source-attributes';
import { announce, interceptEvents } from './events';
import type { ImageLoader, ImageOptions } from './image-loader';

/** Those that the browser is loading. */
const unfinished = new Set<PlainLoader>();
let FullLoader: typeof ImageLoader | undefined;
let isFetching = false;
let isInspectionDue = false;

function fetchFullLoader(isLong: boolean): void {
  isFetching = true;
  // `ImageLoader` would ask for it one round trip later.
  if (isLong) import('../scheduler/images').catch(noop);
  import('./image-loader').then(
    (code) => {
      FullLoader = code.ImageLoader;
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
  for (const loader of unfinished) loader.check();
  const images = [...unfinished].map(({ options }) => options);
  const isLong = isLongPage(images.filter(({ isEager, isNative }) => !isEager && !isNative));
  const hasPreview = images.some(({ source }) => source.preview);
  if ((isLong || hasPreview) && !isFetching && hasLayout()) fetchFullLoader(isLong);
}

/** Leaves the download to the browser, and lets the image fire one `load` or one `error`. */
export class PlainLoader implements Loader {
  readonly element: HTMLImageElement;
  options: ImageOptions;
  readonly #attributes: SourceAttributes;
  readonly #background: LoadingBackground;
  readonly #altText: StyleOverride;
  readonly #retry = new Retry(() => this.#request());
  /** Once it is there, it does everything. */
  #fullLoader?: ImageLoader;
  #status?: Status;
  #hasPrevious = false;
  #hasAnnouncedError = false;
  #stopIntercepting = noop;
  #stopWaiting: Cleanup = noop;

  constructor(element: HTMLImageElement, options: ImageOptions) {
    this.element = element;
    this.options = options;
    this.#attributes = new SourceAttributes(element, options.source);
    this.#background = new LoadingBackground(element, options);
    this.#altText = new StyleOverride(element);
  }

  keepImageFrom(earlier: PlainLoader): void {
    if (earlier.#fullLoader) {
      this.#fullLoader = new FullLoader!(this.element, this.options);
      this.#fullLoader.keepImageFrom(earlier.#fullLoader);
    }
    this.#hasPrevious = earlier.#status === 'loaded' || earlier.#hasPrevious;
  }

  start(): void {
    if (FullLoader && !this.#status && !this.#hasPrevious) {
      this.#fullLoader ??= new FullLoader(this.element, this.options);
    }
    if (this.#fullLoader) return this.#fullLoader.start();
    this.#stopIntercepting = interceptEvents(this);
    if (!hasSource(this.options.source)) this.#showBlank();
    else if (this.#status === 'failed') this.#retry.whenOnline();
    else if (this.#status !== 'loaded') this.#request();
  }

  stop(): void {
    this.#fullLoader?.stop();
    this.#stopIntercepting();
    this.#stopIntercepting = noop;
    this.#stopWaiting();
    this.#retry.cancel();
  }

  dispose(): void {
    this.#fullLoader?.dispose();
    restoreProperties(this.element);
    this.#clearStyles();
  }

  update(options: ImageOptions): void {
    if (this.#fullLoader) return this.#fullLoader.update(options);
    this.options = { ...this.options, ...options };
    this.#altText.clear();
    this.#background.update(options);
    if (this.#status === 'failed') this.#altText.set(altTextStyles(this.element));
    if (unfinished.has(this)) this.#wait();
  }

  /** `ImageLoader` takes over a running download as it does one from server HTML. It would drop a previous image. */
  handOver(): void {
    if (this.#hasPrevious || this.#attributes.wereChanged()) return;
    this.stop();
    if (this.#background.shows !== 'nothing') this.#background.clear();
    this.#fullLoader = new FullLoader!(this.element, { ...this.options, renderedBy: 'server' });
    this.#fullLoader.start();
  }

  chooseMarkup(): Markup {
    return getUnmeasuredMarkup(this.options.source, this.options.naturalSize, { isLazy: false });
  }

  #request(): void {
    this.#retry.cancel();
    this.#altText.clear();
    restoreProperties(this.element);
    if (!this.#attributes.wereChanged()) this.#attributes.write(this.chooseMarkup());
    this.#setStatus('loading');
    // A preview that server HTML draws is better.
    if (!this.#hasPrevious && !this.options.preloadedPreviews?.length) this.#background.showPlaceholder();
    this.#wait();
  }

  #wait(): void {
    const loadNow = (): void => setAttribute(this.element, 'loading', 'eager');
    if (this.options.isEager) loadNow();
    this.#stopWaiting();
    this.#stopWaiting = combineCleanups(addUnfinished(loadNow), () => unfinished.delete(this));
    unfinished.add(this);
    if (!isInspectionDue) queueMicrotask(inspect);
    isInspectionDue = true;
  }

  /** The blank keeps the box, which a broken image would lose. */
  #showBlank(): void {
    this.#hasPrevious = false;
    this.#attributes.write(blankMarkup(this.options.source, this.options.naturalSize));
    setAttribute(this.element, 'loading', 'eager');
    this.#background.showPlaceholder();
    this.#setStatus('waiting');
  }

  handleEvent(event: Event): void {
    const hasLoaded = event.type === 'load';
    // The events of a source that a script has set are the page's.
    if (this.#attributes.wereChanged()) return this.#yieldToScript(hasLoaded);
    event.stopImmediatePropagation();
    if (event.isTrusted) this.check(hasLoaded);
    // An event from a test stands for the outcome, with nothing to retry.
    else this.#settle(hasLoaded, 0);
  }

  check(hasLoaded?: boolean): void {
    const hasSucceeded = hasLayout() ? readOutcome(this.element, hasLoaded) : hasLoaded;
    if (hasSucceeded !== undefined && !this.#attributes.wereChanged()) this.#settle(hasSucceeded);
  }

  #settle(hasSucceeded: boolean, retries = this.options.retries): void {
    if (this.#status !== 'loading') return;
    if (!hasSucceeded) return this.#fail(retries);
    this.#stopWaiting();
    this.#clearStyles();
    this.#setStatus('loaded');
    announce(this.element, 'load');
  }

  #fail(retries: number | undefined): void {
    const { element } = this;
    const currentSrc = element.currentSrc || element.src;
    unfinished.delete(this);
    this.#showBlank();
    const willRetry = this.#retry.afterPause(retries);
    overrideProperties(element, this.options.source, { ...NOT_LOADED, complete: !willRetry, currentSrc });
    if (willRetry) return;
    this.#stopWaiting();
    this.#retry.whenOnline();
    this.#setStatus('failed');
    this.#altText.set(altTextStyles(element));
    if (!this.#hasAnnouncedError) announce(element, 'error');
    this.#hasAnnouncedError = true;
    if (this.#attributes.wereChanged()) this.#yieldToScript(false);
  }

  #yieldToScript(hasLoaded: boolean): void {
    this.#attributes.yieldToScript(this.options.source);
    this.#stopWaiting();
    this.#retry.cancel();
    this.dispose();
    if (hasLoaded) this.#setStatus('loaded');
  }

  #setStatus(status: Status): void {
    this.#status = status;
    setAttribute(this.element, 'data-status', status);
    this.options.onStatus?.(status, status === 'failed');
  }

  #clearStyles(): void {
    this.#altText.clear();
    this.#background.clear();
  }
}
