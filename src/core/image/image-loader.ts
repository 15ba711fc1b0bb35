import { dependsOnLayout, hasMedia, hasSource, requestKey, type Markup } from '../../markup/image/source-sets';
import type { NaturalSize } from '../../markup/natural-size';
import { setAttribute } from '../dom/attributes';
import { combineCleanups, noop, type Cleanup } from '../dom/cleanup';
import { onNextFrame } from '../dom/events';
import { canObserve, hasLayout } from '../dom/preferences';
import { onResize } from '../dom/resize';
import { addUnfinished } from '../loading/load-all';
import type { Loader, Status } from '../loading/loader';
import type { Preview } from '../loading/preview';
import { Retry } from '../loading/retry';
import type { Phase } from '../loading/scheduled-image';
import { findLoadedCandidate, rememberLoaded } from './candidates/choice';
import { followGrowth } from './candidates/growth';
import { sharpen } from './element/effects';
import { ImageElement, type ElementOptions } from './element/element';
import { ImagePlaceholder, type PlaceholderOptions } from './element/placeholder';
import { canDraw, hasFinished, holdsBlank, NOT_LOADED, overrideProperties } from './element/property-overrides';
import type { ImageState, PropertyOverrides } from './element/property-overrides';
import { announce, interceptEvents } from './events';
import { addImage, removeImage, type PageImage } from './page-images';
import { watch } from './watch';

export interface ImageOptions extends ElementOptions, PlaceholderOptions {
  /** It loads at once, wherever it is. */
  isEager?: boolean;
  /** The browser times it and chooses its file, on any page. */
  isNative?: boolean;
  /** Where the element got these sources, if it has them already. */
  renderedBy?: 'server' | 'browser';
  retries?: number;
  offset?: number;
  fetchPriority?: string;
  /** `needsFallback` is for a failure that leaves no file of the image to look at. */
  onStatus?(status: Status, needsFallback: boolean): void;
}

/** An image that arrives this fast came from a cache, and is shown with no delay. */
const CACHED_MS = 80;
/** A file that is still coming so many frames after its first bytes is drawn as it arrives. */
const SLOW_FRAMES = 6;

/** Takes an image from its placeholder to its image, and lets it fire one `load` or one `error`. */
export class ImageLoader implements Loader, PageImage, ImageState {
  readonly element: HTMLImageElement;
  readonly view: ImageElement;
  phase: Phase = 'held';
  isEager: boolean;
  unwatch = noop;
  #options: ImageOptions;
  readonly #placeholder: ImagePlaceholder;
  readonly #retry = new Retry(() => this.#begin());
  #status?: Status;
  /** The element still has its server HTML, so the browser may be downloading the file that it chose. */
  #hasServerMarkup: boolean;
  /** The element still shows the image of the last source. */
  #hasPrevious = false;
  #hasFailedBefore = false;
  #failedUrl = '';
  #blank?: string;
  #nextMarkup?: Markup;
  #requestedAt = 0;
  #isInViewport = false;
  #framesWithBytes = 0;
  /** There while it is started. */
  #stopIntercepting?: Cleanup;
  #leaveLoadAll?: Cleanup;
  #stopPolling = noop;
  #stopFollowing = noop;

  constructor(element: HTMLImageElement, options: ImageOptions) {
    this.element = element;
    this.#options = options;
    this.isEager = Boolean(options.isEager);
    this.view = new ImageElement(element, options);
    this.#placeholder = new ImagePlaceholder(element, this.view.options as ImageOptions);
    const renderedBy = hasSource(options.source) && options.renderedBy;
    this.#hasServerMarkup = renderedBy === 'server';
    if (renderedBy === 'browser') this.phase = 'new';
    if (this.#hasServerMarkup) {
      this.phase = this.isEager ? 'released' : 'lazy';
      this.#status = 'loading';
    }
  }

  get isSchedulable(): boolean {
    return !this.#options.isNative && hasSource(this.#options.source);
  }

  get offset(): number | undefined {
    return this.#options.offset;
  }

  get preview(): Preview | undefined {
    return this.#placeholder.preview;
  }

  get fileSize(): NaturalSize | undefined {
    const { source, naturalSize } = this.#options;
    return source.srcSet ? undefined : naturalSize;
  }

  /** Shows what `earlier` showed, until its own image is there. Comes before `start`. */
  keepImageFrom(earlier: ImageLoader): void {
    const { source } = this.#options;
    if (!hasSource(source)) return;
    const hasImage = earlier.phase === 'arrived' || earlier.#hasPrevious;
    // A browser drops the element's image if the next is requested in another way.
    const isSameRequest = requestKey(earlier.#options.source) === requestKey(source);
    this.#hasPrevious = hasImage && isSameRequest && earlier.element === this.element;
    this.#placeholder.inherit(earlier.#placeholder, earlier.phase === 'arrived', this.#hasPrevious);
  }

  start(): void {
    this.#stopIntercepting = interceptEvents(this);
    if (this.#isReplaced()) this.#yieldToScript();
    else if (this.phase === 'arrived') this.#finish();
    else if (this.#status === 'failed') this.#retry.whenOnline();
    else this.#begin();
  }

  stop(): void {
    this.#stopIntercepting?.();
    this.#stopIntercepting = undefined;
    if (this.#status === 'loading' && this.phase !== 'arrived' && !this.#isReplaced()) this.hold();
    this.#leave();
    this.#quitLoadAll();
    this.#stopFollowing();
    this.preview?.cancel();
  }

  dispose(): void {
    this.view.attributes.restoreUserSources();
    this.view.uncover();
    this.#placeholder.clear();
  }

  /** Follows all that may change while the source stays, without disturbing the download. */
  update(options: ImageOptions): void {
    const { view, preview } = this;
    const { naturalSize, source, offset, isEager } = this.#options;
    this.#options = options;
    view.options = view.attributes.withUserSources(options);
    this.#placeholder.update(view.options as ImageOptions);
    if (!this.#stopIntercepting || this.#isReplaced()) return;

    const isResized =
      options.naturalSize.width !== naturalSize.width || options.naturalSize.ratio !== naturalSize.ratio;
    if (isResized) this.#blank = undefined;
    if (isResized && view.isCovered) view.cover();
    if (this.phase === 'arrived') {
      if (isResized || options.source.maxDensity !== source.maxDensity) this.#fit(true);
      return;
    }
    if (isResized && this.phase === 'held') this.#showBlank();
    const hasNewOffset = options.offset !== offset;
    // A download goes on, even if the new offset no longer covers it.
    if ((options.isEager && !isEager) || (hasNewOffset && this.phase === 'released')) this.isEager = true;
    const hasChanged = hasNewOffset || options.isEager !== isEager || this.preview !== preview;
    if (hasChanged && this.#status !== 'failed') this.#begin();
  }

  #begin(): void {
    this.#leave();
    if (this.phase === 'held') this.hold();
    if (hasSource(this.#options.source)) {
      this.#leaveLoadAll ??= addUnfinished(() => {
        this.isEager = true;
        this.#begin();
      });
    }
    addImage(this);
    if (!canObserve()) this.release();
  }

  #leave(): void {
    this.#retry.cancel();
    this.#stopPolling();
    removeImage(this);
  }

  #quitLoadAll(): void {
    this.#leaveLoadAll?.();
    this.#leaveLoadAll = undefined;
  }

  // Before the download

  cover(): void {
    const isAboutToLoad = this.phase === 'new' || this.phase === 'held';
    if (isAboutToLoad && !this.#hasPrevious && hasSource(this.#options.source)) this.view.cover();
  }

  hasLostItsBox(): boolean {
    return this.element.clientWidth === 0 && this.element.getClientRects().length > 0;
  }

  contain(): void {
    this.view.contain();
  }

  leaveToBrowser(isInViewport: boolean, mustWait: boolean): void {
    const { element, preview } = this;
    if (isInViewport) {
      // The preview of an image that the browser has already requested would come after it.
      if (this.#hasServerMarkup && preview?.state === 'wanted' && !this.#placeholder.isShown())
        preview.state = 'settled';
      preview?.start();
    }
    // An iframe of the page may itself be far from the viewport.
    const isUrgent = isInViewport && element.ownerDocument === document && !this.#options.isNative;
    if (this.isEager || this.#hasPrevious) this.release();
    else if (this.phase === 'new' || this.phase === 'held') {
      if (isUrgent) this.release('high');
      else if (mustWait) this.hold();
      else this.#write('lazy');
    }
    if (isInViewport || !canObserve()) this.prepare(isInViewport);
    if (!canObserve()) return;

    const chooseAgain = (): void => {
      if (this.phase === 'lazy' && this.#status === 'waiting') this.#write('lazy');
    };
    const onNear = (): void => {
      this.#placeholder.show();
      if (this.phase === 'lazy') this.#setStatus('loading');
    };
    const onViewport = (isInside: boolean): void => {
      this.#isInViewport = isInside;
      if (!isInside) return;
      this.preview?.start();
      if (this.phase === 'held') this.release('high');
      this.prepare(true);
    };
    this.unwatch = combineCleanups(
      watch(element, { onNear, onViewport }),
      dependsOnLayout(this.#options.source) ? onResize(element, chooseAgain) : noop,
    );
  }

  hold(blank = this.#blank): void {
    this.#blank = blank;
    this.#nextMarkup = undefined;
    if (this.#hasPrevious && this.phase === 'released') return;
    this.phase = 'held';
    this.#hasServerMarkup = false;
    this.#framesWithBytes = 0;
    this.#showBlank();
    this.#setStatus('waiting');
  }

  #showBlank(): void {
    overrideProperties(this.element, this);
    if (this.#hasPrevious) return;
    this.view.showBlank(this.#blank);
    // By then Chromium has loaded it, or a Content Security Policy has broken it. Its event may come after a paint.
    queueMicrotask(() => this.check());
  }

  release(fetchPriority?: string): void {
    if (!hasSource(this.#options.source) || !['new', 'lazy', 'held'].includes(this.phase)) return;
    setAttribute(this.element, 'fetchpriority', this.#options.fetchPriority ?? fetchPriority);
    this.#write('eager');
    this.#setStatus('loading');
  }

  /** Measures now and writes in a microtask, so that the images of one batch force one layout. */
  #write(loading: 'lazy' | 'eager'): void {
    const { element, view } = this;
    const { source, isNative } = this.#options;
    if (!hasSource(source)) return;
    // With no limit on the density, it is the very file that the browser has chosen.
    const measured = this.#hasServerMarkup ? { ...view.options.source, maxDensity: Infinity } : undefined;
    const canChoose = loading === 'eager' || (!isNative && element.clientWidth > 0);
    const markup = canChoose ? view.chooseMarkup(undefined, measured) : view.getLazyMarkup();
    const needsCover = !this.#hasServerMarkup && !this.#hasPrevious && !(this.#blank && holdsBlank(element));
    this.phase = loading === 'lazy' ? 'lazy' : 'released';
    this.#nextMarkup = markup;
    queueMicrotask(() => {
      if (this.#nextMarkup !== markup) return;
      this.#nextMarkup = undefined;
      if (this.#isReplaced()) return this.#yieldToScript();
      if (needsCover) view.cover();
      if (dependsOnLayout(source)) overrideProperties(element, this);
      view.show(markup, loading);
      // An image that the browser still has in memory is complete after one microtask, in time for the next paint.
      queueMicrotask(() => this.check());
    });
  }

  // During the download

  prepare(isAtRestInViewport: boolean): void {
    this.#isInViewport = isAtRestInViewport;
    this.#placeholder.show();
    if (this.phase === 'lazy') this.#setStatus('loading');
    this.#stopPolling();
    this.#poll();
  }

  /** No event tells of the first bytes, and `error` may come only after the broken image was painted. */
  #poll(): void {
    if (!this.#isInViewport || this.#status !== 'loading' || this.#framesWithBytes > SLOW_FRAMES || !hasLayout())
      return;
    this.#stopPolling = onNextFrame(() => {
      this.check();
      if (this.phase !== 'lazy' && this.phase !== 'released') return;
      // A browser keeps the blank until the image is whole, unless the element is laid out anew.
      if (this.#blank && !this.view.isCovered && !this.#hasPrevious) this.view.cover();
      if (this.element.naturalWidth > 0) this.#framesWithBytes++;
      // The first bytes of a progressive image are coarse, so they may not cover a sharp one.
      if (this.#framesWithBytes > SLOW_FRAMES && !this.#placeholder.isSharp()) this.view.uncover();
      this.#poll();
    });
  }

  handleEvent(event: Event): void {
    const hasLoaded = event.type === 'load';
    if (this.#isReplaced()) {
      // Our `srcset` outranks a script's `src`, so the browser first loads the blank again.
      if (hasLoaded && holdsBlank(this.element)) event.stopImmediatePropagation();
      else if (hasLoaded) this.#setStatus('loaded');
      return this.#yieldToScript();
    }

    // Listeners hear of the outcome only: not of the blank, a retry or a larger candidate.
    event.stopImmediatePropagation();
    if (event.isTrusted) this.check(hasLoaded);
    else if (this.#status === 'loading') this.#onTestEvent(hasLoaded);
  }

  /** `hasLoaded` is what an event says. */
  check(hasLoaded?: boolean): void {
    const { element, phase } = this;
    if (!this.#stopIntercepting || this.#nextMarkup || phase === 'replaced') return;
    if (phase === 'held') return this.#hasPrevious ? undefined : this.view.checkBlank();
    if (!hasFinished(element) || !hasLayout()) return;
    if (phase === 'arrived') return hasLoaded === undefined ? undefined : this.#finish();
    if (hasLoaded !== false && (!element.currentSrc || holdsBlank(element))) return;
    if (element.naturalWidth > 0 || (hasLoaded ?? canDraw(element))) this.#arrive();
    else this.#fail();
  }

  /** An event from a test stands for the outcome, with nothing to decode or retry. */
  #onTestEvent(hasLoaded: boolean): void {
    if (!hasLoaded) return this.#fail(0);
    this.phase = 'arrived';
    this.#leave();
    this.#reveal();
  }

  // The outcome

  /** The connection is free from here on, so the scheduler is told before the image has decoded. */
  #arrive(): void {
    const { element, view } = this;
    const isSlow = performance.now() - this.#requestedAt > CACHED_MS;
    // After a preview, the transition would be a step back.
    if (isSlow && this.#isInViewport && view.isCovered && this.#placeholder.isBlur()) sharpen(element);
    if (!isSlow) this.#isInViewport = false;
    this.phase = 'arrived';
    this.#hasPrevious = false;
    this.#leave();
    this.preview?.cancel();
    view.uncover();
    rememberLoaded(element, view.options.source);
    this.#fit();
    queueMicrotask(() => this.#finish());
  }

  #finish(): void {
    if (this.#status === 'loaded') return this.#fit(true);
    const reveal = (): void => {
      if (this.#stopIntercepting && this.phase === 'arrived' && this.#status !== 'loaded') this.#reveal();
    };
    if (!hasFinished(this.element)) return;
    // decode() also rejects for an image that is too large to keep decoded, which is drawn all the same.
    if (this.#isInViewport) this.element.decode().then(reveal, reveal);
    else reveal();
  }

  #reveal(): void {
    this.dispose();
    this.#fit(true);
    this.#setStatus('loaded');
    announce(this.element, 'load');
  }

  /** Leaves a loaded image only the file that it has. To `follow` is to fetch a larger one when its box grows. */
  #fit(follow = false): void {
    const { element, view } = this;
    if (!dependsOnLayout(view.options.source) || !hasLayout()) return;
    const show = (width?: number): void => {
      if (this.#isReplaced()) return;
      overrideProperties(element, this);
      view.show(view.chooseMarkup(width), 'eager');
    };
    show(findLoadedCandidate(element, view.options.source)?.width);
    this.#stopFollowing();
    if (follow) this.#stopFollowing = followGrowth(element, view.options.source, show);
  }

  #fail(retries = this.#options.retries): void {
    this.#failedUrl = this.element.currentSrc;
    this.#leave();
    if (this.#hasPrevious) this.#placeholder.showPrevious();
    this.#hasPrevious = false;
    this.hold();
    if (this.#retry.afterPause(retries)) return;
    this.#retry.whenOnline();
    this.preview?.cancel();
    this.#setStatus('failed');
    if (this.#hasFailedBefore) return;
    this.#hasFailedBefore = true;
    announce(this.element, 'error');
    if (this.#isReplaced()) this.#yieldToScript();
  }

  #setStatus(status: Status): void {
    if (status === this.#status) return;
    const hasFailed = status === 'failed';
    this.#status = status;
    if (status === 'loading') this.#requestedAt = performance.now();
    if (hasFailed || status === 'loaded') this.#quitLoadAll();
    setAttribute(this.element, 'data-status', status);
    this.#placeholder.showFailure(hasFailed);
    this.#options.onStatus?.(status, hasFailed && !this.#placeholder.interimSource);
  }

  // What scripts see and do

  userSourceSet(): ImageOptions['source'] | undefined {
    return this.#isReplaced() ? undefined : this.#options.source;
  }

  overrides(): PropertyOverrides | undefined {
    if (this.#hasPrevious) return { complete: false };
    if (this.phase !== 'held' && !holdsBlank(this.element)) return undefined;
    if (this.#isReplaced()) return NOT_LOADED;
    if (this.#status !== 'failed') return { ...NOT_LOADED, complete: !hasSource(this.#options.source) };
    return { ...NOT_LOADED, complete: true, currentSrc: this.#failedUrl || this.element.src };
  }

  #isReplaced(): boolean {
    return this.phase === 'replaced' || this.view.attributes.wereChanged();
  }

  /** From here on the image and its events are the script's. */
  #yieldToScript(): void {
    if (this.phase !== 'replaced') this.view.attributes.yieldToScript(this.#options.source);
    this.phase = 'replaced';
    this.#hasPrevious = false;
    this.#leave();
    this.#quitLoadAll();
    this.#stopFollowing();
    this.preview?.cancel();
    this.view.uncover();
    this.#placeholder.clear();
  }
}
