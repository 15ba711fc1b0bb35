import {
  dependsOnLayout,
  getUnmeasuredMarkup,
  hasMedia,
  hasSource,
  requestKey,
  type Markup,
} from '../../markup/image/source-sets';
import type { NaturalSize } from '../../markup/natural-size';
import { setAttribute } from '../dom/attributes';
import { noop, type Cleanup } from '../dom/cleanup';
import { canObserve, hasLayout } from '../dom/preferences';
import { addUnfinished } from '../loading/load-all';
import type { Loader, Status } from '../loading/loader';
import type { Preview } from '../loading/preview';
import { Retry } from '../loading/retry';
import type { Phase } from '../loading/scheduled-image';
import { chosenMarkup, findLoadedCandidate, rememberLoaded } from './candidates/choice';
import { followGrowth } from './candidates/growth';
import { blankMarkup } from './element/blank';
import { sharpen } from './element/effects';
import { ImagePlaceholder, type PlaceholderOptions } from './element/placeholder';
import { hasFinished, hasSize, holdsBlank, ignoreBlank, readOutcome, watchFirstBytes } from './element/progress';
import { NOT_LOADED, overrideProperties, readNativeProperty, restoreProperties } from './element/property-overrides';
import { SourceAttributes } from './element/source-attributes';
import { Space } from './element/space';
import { announce, interceptEvents } from './events';
import { addImage, removeImage, type PageImage } from './page-images';

export interface ImageOptions extends PlaceholderOptions {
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

/** Takes an image from its placeholder to its image, and lets it fire one `load` or one `error`. */
export class ImageLoader implements Loader, PageImage {
  readonly #image: HTMLImageElement;
  phase: Phase = 'held';
  isEager: boolean;
  #options: ImageOptions;
  readonly #attributes: SourceAttributes;
  readonly #placeholder: ImagePlaceholder;
  readonly #space: Space;
  readonly #retry = new Retry(() => this.#begin());
  #status?: Status;
  /** What a microtask is about to write. */
  #nextMarkup?: Markup;
  /** The browser may be downloading the file that it chose from server HTML. */
  #hasServerMarkup = false;
  /** The element still shows the image of the last source. */
  #hasPrevious = false;
  #hasAnnouncedError = false;
  #fullSizeBlank?: string;
  #loadingSince = 0;
  /** It is downloading while the user looks at it. */
  #isWatched = false;
  /** Its placeholder stays until it has decoded. */
  #mustDecode = false;
  /** There while it is started. */
  #stopIntercepting?: Cleanup;
  #leaveLoadAll?: Cleanup;
  /** Stops looking for first bytes, and later for growth. */
  #stopWatching = noop;

  constructor(image: HTMLImageElement, options: ImageOptions) {
    this.#image = image;
    this.#attributes = new SourceAttributes(image, options.source);
    this.#options = this.#attributes.withUserSources(options);
    this.#placeholder = new ImagePlaceholder(image, this.#options);
    this.#space = new Space(image);
    this.isEager = Boolean(options.isEager);
    if (!hasSource(options.source)) return;
    if (options.renderedBy === 'browser') this.phase = 'new';
    if (options.renderedBy !== 'server') return;
    this.#hasServerMarkup = true;
    this.phase = this.isEager ? 'released' : 'lazy';
    this.#setStatus('loading');
  }

  get element(): HTMLImageElement {
    return this.#image;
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
    return source.srcSet || source.sources?.length ? undefined : naturalSize;
  }

  /** Shows what `earlier` showed, until its own image is there. Comes before `start`. */
  keepImageFrom(earlier: ImageLoader): void {
    const { source } = this.#options;
    if (!hasSource(source)) return;
    const hasArrived = earlier.phase === 'arrived';
    // A browser drops the element's image if the next is requested in another way.
    const mayStay = earlier.#image === this.#image && requestKey(earlier.#options.source) === requestKey(source);
    this.#hasPrevious = mayStay && (hasArrived || earlier.#hasPrevious);
    this.#placeholder.inherit(earlier.#placeholder, hasArrived, this.#hasPrevious);
  }

  start(): void {
    this.#stopIntercepting = interceptEvents(this);
    if (this.isReplaced()) this.#yieldToScript();
    else if (this.phase === 'arrived') this.#finish();
    else if (this.#status === 'failed') this.#retry.whenOnline();
    else this.#begin();
  }

  stop(): void {
    this.#stopIntercepting?.();
    this.#stopIntercepting = undefined;
    if (this.#isDownloading()) this.hold();
    // React may only be hiding it, and would take the blank's `load` for the image's.
    if (this.phase === 'held') this.#image.addEventListener('load', ignoreBlank, true);
    this.#end();
  }

  dispose(): void {
    this.#attributes.restoreSources();
    this.#clearStyles();
  }

  /** Follows all that may change while the source stays, without disturbing the download. */
  update(options: ImageOptions): void {
    const { naturalSize, source, offset, isEager } = this.#options;
    const { preview, phase } = this;
    this.#options = this.#attributes.withUserSources(options);
    this.#placeholder.update(this.#options);
    if (!this.#stopIntercepting || this.isReplaced()) return;

    const isResized =
      options.naturalSize.width !== naturalSize.width || options.naturalSize.ratio !== naturalSize.ratio;
    if (phase === 'arrived') {
      if (isResized || options.source.maxDensity !== source.maxDensity) this.#finish();
      return;
    }
    if (isResized && this.#space.isCovered) this.#cover();
    if (isResized && phase === 'held') this.#showBlank();
    if (this.preview !== preview && this.#isWatched) this.preview?.start();
    // A download goes on, even if a new offset no longer covers it.
    this.isEager ||= Boolean(options.isEager) || (options.offset !== offset && phase === 'released');
    const hasChanged =
      isResized || options.offset !== offset || options.isEager !== isEager || this.preview !== preview;
    if (hasChanged && this.#status !== 'failed') this.#begin();
  }

  #begin(): void {
    this.#pause();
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

  #pause(): void {
    this.#retry.cancel();
    this.#isWatched = false;
    this.#stopWatching();
    removeImage(this);
  }

  #end(): void {
    this.#pause();
    this.preview?.cancel();
    this.#leaveLoadAll?.();
    this.#leaveLoadAll = undefined;
  }

  #isDownloading(): boolean {
    return this.phase === 'lazy' || this.phase === 'released';
  }

  // Before the download

  #cover(): void {
    if (!this.#hasPrevious) this.#space.cover(this.#options.source, this.#options.naturalSize);
  }

  contain(isBroken?: boolean): void {
    this.#space.contain(this.#options.naturalSize, isBroken);
  }

  hold(fullSizeBlank?: string): void {
    if (this.isReplaced() || (this.#hasPrevious && this.phase === 'released')) return;
    this.phase = 'held';
    this.#fullSizeBlank = fullSizeBlank;
    this.#nextMarkup = undefined;
    this.#hasServerMarkup = false;
    this.#isWatched = false;
    this.#stopWatching();
    const { source } = this.#options;
    overrideProperties(this.#image, source, { ...(!this.#hasPrevious && NOT_LOADED), complete: !hasSource(source) });
    if (!this.#hasPrevious) this.#showBlank();
    this.#setStatus('waiting');
  }

  #showBlank(): void {
    const { source, naturalSize } = this.#options;
    const srcSet = this.#fullSizeBlank;
    // A lazy image far from the viewport would not even load its blank.
    this.#write(srcSet ? { src: source.src, srcSet, sources: [] } : blankMarkup(source, naturalSize), 'eager');
  }

  leaveToBrowser(): void {
    const { source, isNative } = this.#options;
    if (isNative || !dependsOnLayout(source) || !hasLayout()) this.#load('lazy', this.#attributes.written);
    // The file for an image that is hidden can be chosen only once it shows.
    else if (this.#image.clientWidth === 0) this.hold();
    else this.#load('lazy');
  }

  release(fetchPriority?: string): void {
    if (!hasSource(this.#options.source) || !['new', 'lazy', 'held'].includes(this.phase)) return;
    setAttribute(this.#image, 'fetchpriority', this.#options.fetchPriority ?? fetchPriority);
    this.#load('eager');
    this.#setStatus('loading');
  }

  /** The files that suit its box, or those of `fileWidth`. */
  chooseMarkup(fileWidth?: number): Markup {
    const { source, naturalSize } = this.#options;
    if (!dependsOnLayout(source) || !hasLayout()) return getUnmeasuredMarkup(source, naturalSize, { isLazy: false });
    return chosenMarkup(this.#image, source, naturalSize, fileWidth);
  }

  /** Measures now and writes in a microtask, so that the images of one batch force one layout. */
  #load(loading: 'lazy' | 'eager', markup = this.chooseMarkup()): void {
    this.phase = loading === 'lazy' ? 'lazy' : 'released';
    this.#nextMarkup = markup;
    queueMicrotask(() => {
      if (this.#nextMarkup !== markup) return;
      this.#nextMarkup = undefined;
      if (this.isReplaced()) return this.#yieldToScript();
      // A full-size blank keeps the box by itself, as a browser shows it until the image is whole.
      if (!this.#hasServerMarkup && !(this.#fullSizeBlank && holdsBlank(this.#image))) this.#cover();
      this.#write(markup, loading);
    });
  }

  #write(markup: Markup, loading: 'lazy' | 'eager'): void {
    this.#attributes.write(markup);
    setAttribute(this.#image, 'loading', loading);
    // What the browser has in memory is there after one microtask. Its event may come only after a paint.
    queueMicrotask(() => this.check());
  }

  // During the download

  prepare(isAtRestInViewport: boolean): void {
    this.#placeholder.show();
    if (this.phase === 'lazy') this.#setStatus('loading');
    const isWatched = isAtRestInViewport && this.#isDownloading() && hasLayout();
    if (isWatched === this.#isWatched) return;
    this.#isWatched = isWatched;
    this.#stopWatching();
    if (!isWatched) return;
    // Under a cover the browser lets go of the blank, and can then draw a part of the image.
    if (this.#fullSizeBlank) this.#cover();
    // The first bytes of a progressive image are coarse, so they may not take the place of a sharp one.
    const drawAsItArrives = (): unknown => this.#placeholder.isSharp() || this.#space.clear();
    // It is checked each frame, as `error` may come only after the broken image was painted.
    this.#stopWatching = watchFirstBytes(this.#image, () => this.check(), drawAsItArrives);
  }

  handleEvent(event: Event): void {
    const hasLoaded = event.type === 'load';
    if (this.isReplaced()) {
      // Our `srcset` outranks a script's `src`, so the browser first loads the blank again.
      if (hasLoaded && holdsBlank(this.#image)) event.stopImmediatePropagation();
      else if (hasLoaded) this.#setStatus('loaded');
      return this.#yieldToScript();
    }

    // Listeners hear of the outcome only: not of the blank, a retry or a larger file.
    event.stopImmediatePropagation();
    if (this.phase === 'arrived') this.#finish();
    else if (event.isTrusted) this.check(hasLoaded);
    // An event from a test stands for the outcome, with nothing to retry.
    else if (this.#status === 'loading' && hasLoaded) this.#arrive();
    else if (this.#status === 'loading') this.#fail(0);
  }

  /** `hasLoaded` is what an event says. */
  check(hasLoaded?: boolean): void {
    const image = this.#image;
    // A test environment downloads nothing, whatever its images say.
    if (!this.#stopIntercepting || this.#nextMarkup || (hasLoaded === undefined && !hasLayout())) return;
    if (this.isReplaced()) {
      this.#yieldToScript();
    } else if (this.phase === 'held' && !this.#hasPrevious) {
      this.#checkBlank();
    } else if (this.phase === 'new' || this.#isDownloading()) {
      const hasSucceeded = readOutcome(image, hasLoaded);
      if (hasSucceeded) this.#arrive();
      else if (hasSucceeded === false) this.#fail();
    }
  }

  #checkBlank(): void {
    const image = this.#image;
    const hasBlank = hasFinished(image) && hasSize(image);
    // Under a cover, a release and a cancel cost Chromium no layout. But a cover cannot follow a media query.
    const wantsCover = this.#status === 'waiting' && !this.#fullSizeBlank && !hasMedia(this.#options.source);
    if (hasBlank && wantsCover && this.#space.isCovered) return;
    this.#space.clear();
    if (!hasBlank) this.contain(hasFinished(image));
    else if (wantsCover && this.isSchedulable) this.#cover();
  }

  // The outcome

  /** The connection is free from here on, so the scheduler is told before the image has decoded. */
  #arrive(): void {
    const image = this.#image;
    const isChangeVisible = this.#isWatched && performance.now() - this.#loadingSince > CACHED_MS;
    // After a preview, the transition would be a step back.
    if (isChangeVisible && this.#space.isCovered && this.#placeholder.isBlur()) sharpen(image);
    this.phase = 'arrived';
    this.#hasPrevious = false;
    this.#nextMarkup = undefined;
    restoreProperties(image);
    this.#pause();
    this.preview?.cancel();
    this.#space.clear();
    rememberLoaded(image, this.#options.source);
    this.#mustDecode = isChangeVisible;
    this.#finish();
  }

  /** Runs again for each later `load`, as of a larger file or another `media` query. */
  #finish(): void {
    const image = this.#image;
    const { source } = this.#options;
    if (dependsOnLayout(source) && hasLayout()) {
      if (!image.complete) return;
      const show = (fileWidth?: number): void => {
        if (!this.isReplaced()) this.#write(this.chooseMarkup(fileWidth), 'eager');
      };
      overrideProperties(image, source);
      show(findLoadedCandidate(image, source)?.width);
      this.#stopWatching();
      this.#stopWatching = followGrowth(image, source, show);
      // If that has changed its attributes, its `load` comes again.
      if (!image.complete) return;
    }
    const reveal = (): void => {
      if (!this.#stopIntercepting || this.phase !== 'arrived' || this.#status === 'loaded') return;
      this.#clearStyles();
      this.#setStatus('loaded');
      announce(image, 'load');
    };
    // decode() also rejects for an image that is too large to keep decoded, which is drawn all the same.
    if (this.#mustDecode && this.#status !== 'loaded') image.decode().then(reveal, reveal);
    else reveal();
  }

  #fail(retries = this.#options.retries): void {
    const image = this.#image;
    const currentSrc = readNativeProperty(image, 'currentSrc') || image.src;
    this.#pause();
    if (this.#hasPrevious) this.#placeholder.showPrevious();
    this.#hasPrevious = false;
    this.hold();
    if (this.#retry.afterPause(retries)) return;
    this.#end();
    this.#retry.whenOnline();
    overrideProperties(image, this.#options.source, { ...NOT_LOADED, complete: true, currentSrc });
    // An alternate's rule ends with this status, so what it draws is taken over first.
    this.#placeholder.show();
    this.#setStatus('failed');
    if (this.#hasAnnouncedError) return;
    this.#hasAnnouncedError = true;
    announce(image, 'error');
    if (this.isReplaced()) this.#yieldToScript();
  }

  #setStatus(status: Status): void {
    if (status === this.#status) return;
    const hasFailed = status === 'failed';
    this.#status = status;
    this.#loadingSince = performance.now();
    if (status === 'loaded') this.#leaveLoadAll?.();
    setAttribute(this.#image, 'data-status', status);
    this.#placeholder.showFailure(hasFailed);
    this.#options.onStatus?.(status, hasFailed && !this.#placeholder.interimSource);
  }

  #clearStyles(): void {
    this.#space.clear();
    this.#placeholder.clear();
  }

  // A script's own image, whose events are then the page's

  isReplaced(): boolean {
    return this.phase === 'replaced' || this.#attributes.wereChanged();
  }

  #yieldToScript(): void {
    if (this.phase !== 'replaced') this.#attributes.yieldToScript(this.#options.source);
    this.phase = 'replaced';
    this.#hasPrevious = false;
    restoreProperties(this.#image);
    this.#end();
    this.#clearStyles();
  }
}
