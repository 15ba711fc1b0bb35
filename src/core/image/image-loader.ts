import { dependsOnLayout, hasSource, type Markup, type SourceSet } from '../../markup/image/source-sets';
import { setAttribute } from '../dom/attributes';
import { hasLayout } from '../dom/preferences';
import { noop, type Cleanup } from '../dom/cleanup';
import { Download, type Loader, type Status } from '../scheduler/download';
import { addUnfinished } from '../loading/load-all';
import type { Proximity } from '../scheduler/conditions';
import { hasFewImages } from '../scheduler/takeover';
import { observeIntersection } from '../visibility/observe';
import { canObserve } from '../visibility/observer-pool';
import {
  overrideProperties,
  hasFinished,
  holdsBlank,
  NOT_LOADED,
  type PropertyOverrides,
  type ImageState,
} from './element/property-overrides';
import { BrowserDownload } from './browser-download';
import { wasLoadedBefore } from './candidates/choice';
import { sharpen } from './element/effects';
import { ImageElement, type ElementOptions } from './element/element';
import { ImagePlaceholder, type PlaceholderOptions } from './element/placeholder';
import { announce, interceptEvents } from './events';
import type { Phase } from './phase';
import { fetchPriorityAt, Twin } from './twin';

export interface ImageOptions extends ElementOptions, PlaceholderOptions {
  /** `eager` starts at once, and `native` leaves it to the browser's `loading="lazy"`. */
  timing: 'queued' | 'eager' | 'native';
  retries?: number;
  offset?: number;
  fetchPriority?: string;
  /** `needsFallback` is for a failure that leaves no file of the image to look at. */
  onStatus?(status: Status, needsFallback: boolean): void;
}

/** An image that has no source yet shows its placeholder from this distance. */
const PLACEHOLDER_ONLY_PX = 1000;

function resolveTiming(
  image: HTMLImageElement,
  { timing, offset, serverStyles }: ImageOptions,
): ImageOptions['timing'] {
  const isLeftToBrowser = timing === 'queued' && serverStyles && offset === undefined;
  return isLeftToBrowser && hasFewImages(image.ownerDocument) ? 'native' : timing;
}

/** Takes an image from its placeholder to its image, and lets it fire one `load` or one `error`. */
export class ImageLoader implements Loader, ImageState {
  readonly #image: HTMLImageElement;
  #options: ImageOptions;
  #timing: ImageOptions['timing'];
  #phase: Phase = { name: 'blank' };
  readonly #element: ImageElement;
  readonly #placeholder: ImagePlaceholder;
  readonly #download: Download;
  /** There while it is started. */
  #stopIntercepting?: Cleanup;
  #stopWatching = noop;
  #failedUrl = '';

  constructor(image: HTMLImageElement, options: ImageOptions) {
    this.#image = image;
    this.#options = options;
    this.#timing = resolveTiming(image, options);
    this.#element = new ImageElement(image, options);
    if (this.#element.showsItsSource()) this.#phase = { name: 'shown' };
    else if (options.serverStyles && hasSource(this.#element.source)) this.#phase = this.#browserPhase();
    overrideProperties(image, this);
    this.#placeholder = new ImagePlaceholder(image, this.#element.attributes.withUserSources(options));

    this.#download = new Download({
      element: image,
      offset: options.offset,
      retries: options.retries,
      eager: this.#timing !== 'queued',
      preview: this.#placeholder.preview,
      prepare: () => this.#onNear(),
      start: (proximity) => this.#request(proximity),
      cancel: () => this.#cancel(),
      joinLoadAll: (start) =>
        addUnfinished(() => {
          start();
          this.#takeOverFromBrowser();
        }),
      onStatus: (status) => this.#onStatus(status),
      onFirstFailure: () => this.#announceFailure(),
    });
  }

  /** Shows what `earlier` showed, until its own image is there. Comes before `start`. */
  keepImageFrom(earlier: ImageLoader): void {
    if (this.#phase.name !== 'blank' || !hasSource(this.#element.source)) return;
    const { name } = earlier.#phase;
    if (name !== 'shown' && name !== 'previous') {
      this.#placeholder.showPrevious(earlier.#placeholder.interimImage);
    } else if (this.#element.inherit(earlier.#element)) {
      this.#phase = { name: 'previous' };
      this.#placeholder.interimSource = 'previous';
    } else {
      this.#placeholder.showPrevious(this.#element.backgroundFrom(earlier.#element));
    }
  }

  start(): void {
    const download = this.#download;
    const phase = this.#phase;
    this.#stopIntercepting = interceptEvents(this.#image, (event) => this.#onEvent(event));
    if (this.#isReplaced()) {
      this.#yieldToScript();
    } else if (phase.name === 'shown') {
      this.#followSize();
    } else if (download.status || phase.name === 'previous') {
      download.resume();
    } else if (phase.name === 'browser') {
      download.adopt(true);
      phase.fetcher.check();
    } else {
      this.#awaitBlank();
    }
  }

  stop(): void {
    this.#stopIntercepting?.();
    this.#stopIntercepting = undefined;
    this.#stopWatching();
    this.#download.suspend();
    this.#element.needBlank(false);
  }

  dispose(): void {
    this.#element.release();
    this.#placeholder.clear();
  }

  /** Follows all that may change while the source stays, without disturbing the download. */
  update(options: ImageOptions): void {
    const { timing, offset, retries } = options;
    const phase = this.#phase;
    this.#options = options;
    if (timing === 'queued' && offset !== undefined) this.#timing = timing;
    const isResized = this.#element.update(options);
    if (isResized && phase.name === 'shown') this.#element.showCandidateFrom(this.#image);
    if (isResized && phase.name === 'blank') this.#showBlank(phase.fetcher);
    this.#placeholder.update(this.#element.attributes.withUserSources(options));
    this.#download.update({ offset, retries, eager: this.#timing !== 'queued', preview: this.#placeholder.preview });
  }

  userSourceSet(): SourceSet | undefined {
    return this.#isReplaced() ? undefined : this.#element.source;
  }

  overrides(): PropertyOverrides | undefined {
    const { name } = this.#phase;
    if (name === 'previous') return { complete: false };
    if (name !== 'blank' && !holdsBlank(this.#image)) return undefined;
    if (this.#isReplaced()) return NOT_LOADED;
    if (this.#download.status !== 'failed') return { ...NOT_LOADED, complete: !hasSource(this.#element.source) };
    return { ...NOT_LOADED, complete: true, currentSrc: this.#failedUrl || this.#image.src };
  }

  #onEvent(event: Event): void {
    const hasLoaded = event.type === 'load';
    if (this.#isReplaced()) {
      // Our `srcset` outranks a script's `src`, so the browser first loads the blank again.
      if (hasLoaded && holdsBlank(this.#image)) event.stopImmediatePropagation();
      else if (hasLoaded) this.#download.succeed();
      this.#yieldToScript();
      return;
    }

    // Listeners hear of the outcome only: not of the blank, a retry or a larger candidate.
    event.stopImmediatePropagation();
    if (!event.isTrusted) this.#onTestEvent(hasLoaded);
    else if (this.#phase.name === 'blank') this.#checkBlank();
    else if (hasFinished(this.#image)) this.#onFinished(hasLoaded || this.#image.naturalWidth > 0);
  }

  #enter(phase: Phase): void {
    if (phase.fetcher !== this.#phase.fetcher) this.#phase.fetcher?.abort();
    this.#phase = phase;
  }

  // Waiting

  /** The box has its size only once the blank has loaded, so the download begins then. */
  #awaitBlank(): void {
    const { source } = this.#options;
    const timing = this.#timing;
    this.#showBlank();
    setAttribute(this.#image, 'data-status', 'waiting');
    if (!hasSource(source)) {
      const onReport = (isNear: boolean): void => {
        if (isNear) this.#onNear();
      };
      if (canObserve()) {
        this.#stopWatching = observeIntersection(this.#image, onReport, { offset: PLACEHOLDER_ONLY_PX });
      } else this.#onNear();
      return;
    }

    this.#download.joinLoadAll();
    if (timing === 'native' && canObserve()) {
      // As a download that the browser began, it gets its placeholder only when it is near.
      this.#request();
      this.#download.adopt();
    } else if ((timing === 'eager' && !dependsOnLayout(source)) || !canObserve() || !('decode' in this.#image)) {
      this.#download.begin();
    }
  }

  #showBlank(twin?: Twin): void {
    this.#enter({ name: 'blank', fetcher: twin });
    this.#element.showBlank();
    // By then Chromium has loaded it, or a Content Security Policy has broken it. Its event may come after a paint.
    queueMicrotask(() => this.#checkBlank());
  }

  #cancel(): void {
    const { name } = this.#phase;
    if (name === 'previous') this.#enter({ name });
    else if (name !== 'replaced') this.#showBlank();
  }

  #checkBlank(): void {
    if (!this.#stopIntercepting || this.#phase.name !== 'blank') return;
    const hasBox = this.#element.holdSpace();
    const { source } = this.#options;
    // After a concurrent render the blank may take a frame, in which an image that the page already has would blink.
    if (!this.#download.status && hasSource(source) && (hasBox || wasLoadedBefore(source))) this.#download.begin();
  }

  // Downloading

  #request(proximity?: Proximity): void {
    const name = this.#phase.name === 'previous' ? 'previous' : 'blank';
    const isNative = this.#timing === 'native';
    if (this.#isReplaced()) {
      this.#yieldToScript();
    } else if ((isNative && name !== 'previous') || !hasLayout()) {
      this.#enter(this.#browserPhase());
      this.#element.leaveToBrowser(isNative);
    } else {
      this.#enter({ name, fetcher: this.#twinFor(this.#element.measureMarkup(), proximity) });
    }
  }

  #twinFor(markup: Markup, proximity?: Proximity): Twin {
    const fetchPriority = this.#options.fetchPriority ?? fetchPriorityAt(proximity);
    const onError = (): void => this.#onOutcome(false);
    return new Twin(this.#image, { markup, fetchPriority, onArrival: (twin) => this.#onArrival(twin), onError });
  }

  #onNear(): void {
    const phase = this.#phase;
    const isChangeVisible = this.#download.isAtRestInViewport();
    this.#placeholder.show();
    if (phase.name === 'browser') {
      if (this.#timing !== 'native' || this.#element.hasLostItsBox()) this.#takeOverFromBrowser();
      else if (isChangeVisible && phase.fetcher.awaitsFirstBytes()) phase.fetcher.checkEachFrame();
    }
    // The first bytes of a progressive image are coarse, so they may not cover a sharp one.
    if (
      phase.name === 'blank' &&
      phase.fetcher?.isArrivingSlowly() &&
      isChangeVisible &&
      !this.#placeholder.isSharp()
    ) {
      this.#enter({ name: 'joined', fetcher: phase.fetcher });
      this.#element.join(phase.fetcher.image, () => this.#phase.name === 'joined');
    }
  }

  // A download that the browser makes

  #browserPhase(): Phase {
    return { name: 'browser', fetcher: new BrowserDownload(this.#image, (hasLoaded) => this.#onOutcome(hasLoaded)) };
  }

  /** The twin joins the browser's request before the element lets go of it, so nothing is fetched twice. */
  #takeOverFromBrowser(): void {
    if (this.#phase.name !== 'browser' || !this.#phase.fetcher.awaitsFirstBytes()) return;
    this.#showBlank(this.#twinFor(this.#element.getBrowserMarkup(this.#timing === 'eager')));
  }

  // The outcome

  #onArrival(twin: Twin): void {
    if (this.#isReplaced()) return this.#yieldToScript();
    // A filter costs Chromium a layout as it begins and another as it ends, which a scroll has no time for.
    // After a preview, it would be a step back.
    const isFromBlur = this.#phase.name === 'blank' && this.#placeholder.isBlur();
    if (isFromBlur && this.#download.isAtRestInViewport()) sharpen(this.#image, twin.milliseconds);
    this.#swap(twin);
  }

  #onFinished(hasLoaded: boolean): void {
    const { name } = this.#phase;
    if (name === 'shown') this.#followSize();
    else if (name === 'joined' || name === 'previous') return;
    else if (name === 'decoding' && hasLoaded) this.#decode();
    else if (!hasLoaded || !holdsBlank(this.#image)) this.#onOutcome(hasLoaded);
  }

  #onOutcome(hasLoaded: boolean): void {
    if (hasLoaded) return this.#swap();
    this.#failedUrl = (this.#phase.fetcher?.image ?? this.#image).currentSrc;
    this.#download.fail();
  }

  /** The connection is free from here on, so the queue is told before the image has decoded. */
  #swap(twin?: Twin): void {
    // Outside the viewport or in a fling nobody sees the swap, and the browser decodes the image before it first draws
    // it.
    const isChangeVisible = this.#download.isChangeVisible() && twin?.milliseconds !== 0;
    this.#enter({ name: 'decoding', fetcher: twin, isChangeVisible });
    this.#download.stop();
    this.#placeholder.preview?.cancel();
    this.#element.showCandidateFrom(twin?.image ?? this.#image);
    queueMicrotask(() => this.#decode());
  }

  #decode(): void {
    if (this.#phase.name !== 'decoding' || !hasFinished(this.#image) || holdsBlank(this.#image)) return;
    const reveal = (): void => {
      if (this.#phase.name === 'decoding') this.#reveal();
    };
    // decode() also rejects for an image that is too large to keep decoded, which is drawn all the same.
    if (this.#phase.isChangeVisible) this.#image.decode().then(reveal, reveal);
    else reveal();
  }

  #reveal(): void {
    this.#enter({ name: 'shown' });
    this.#element.reveal();
    this.#placeholder.clear();
    this.#followSize();
    this.#download.succeed();
    announce(this.#image, 'load');
  }

  #followSize(): void {
    this.#stopWatching();
    this.#stopWatching = this.#element.follow();
  }

  /** An event from a test stands for the outcome, with nothing to decode or retry. */
  #onTestEvent(hasLoaded: boolean): void {
    if (this.#download.status !== 'loading') return;
    if (!hasLoaded) return this.#download.giveUp();
    if (this.#phase.name !== 'browser') this.#element.leaveToBrowser(false);
    this.#reveal();
  }

  #onStatus(status: Status): void {
    const hasFailed = status === 'failed';
    if (hasFailed && this.#phase.name === 'previous') this.#showBlank();
    setAttribute(this.#image, 'data-status', status);
    this.#placeholder.showFailure(hasFailed);
    this.#options.onStatus?.(status, hasFailed && !this.#placeholder.interimSource);
  }

  #announceFailure(): void {
    announce(this.#image, 'error');
    if (this.#isReplaced()) this.#yieldToScript();
  }

  // A script's own image, whose events are then the page's

  #isReplaced(): boolean {
    return this.#phase.name === 'replaced' || this.#element.attributes.wereChanged();
  }

  #yieldToScript(): void {
    this.#stopWatching();
    if (this.#phase.name !== 'replaced') this.#element.yieldToScript();
    this.#placeholder.clear();
    this.#enter({ name: 'replaced' });
    this.#download.suspend();
  }
}
