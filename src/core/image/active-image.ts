import type { Shape } from '../../markup/shape';
import { dependsOnLayout, hasPicture, type Markup } from '../../markup/slots';
import { setAttribute } from '../dom/attributes';
import { onNextFrame } from '../dom/events';
import { hasLayout } from '../dom/preferences';
import { doNothing, type Undo } from '../dom/undo';
import { Download, type Loader, type Status } from '../queue/download';
import { addUnfinished } from '../queue/load-all';
import type { Place } from '../queue/policy';
import { observe } from '../visibility/observe';
import { canObserve } from '../visibility/observer-pool';
import { hasFinished, holdsBlank } from './answers';
import { wasLoadedBefore } from './choice';
import { sharpen } from './effects';
import { ImageElement, type ElementOptions } from './element';
import { announce, interceptEvents } from './events';
import { fetchPriorityAt, Twin } from './twin';

export interface ImageOptions extends ElementOptions {
  /** `eager` starts at once, and `native` leaves it to the browser's `loading="lazy"`. */
  timing: 'queued' | 'eager' | 'native';
  retries?: number;
  offset?: number;
  fetchPriority?: string;
  onStatus?(status: Status): void;
}

/** An image that has no source yet shows its placeholder from this distance. */
const PLACEHOLDER_ONLY_PX = 1000;

/** Takes an image from its placeholder to its picture, and lets it fire one `load` or one `error`. */
export class ImageLoader implements Loader {
  private readonly element: ImageElement;
  private readonly download: Download;
  /** Missing where the element downloads by itself. */
  private twin?: Twin;
  /** Missing while the loader is stopped. */
  private stopIntercepting?: Undo;
  private stopWatching = doNothing;
  private decodesFirst = false;
  private hasAnnouncedError = false;

  constructor(
    private readonly image: HTMLImageElement,
    private readonly options: ImageOptions,
  ) {
    this.element = new ImageElement(image, options);
    this.download = new Download({
      element: image,
      offset: options.offset,
      retries: options.retries,
      eager: options.timing !== 'queued',
      prepare: () => this.#onNear(),
      start: (place) => this.#request(place),
      cancel: () => this.#returnToBlank(),
      joinLoadAll: (start) =>
        addUnfinished(() => {
          start();
          this.#takeOverFromBrowser();
        }),
      onStatus: (status) => this.#onStatus(status),
    });
  }

  start(): void {
    const { element, download } = this;
    this.stopIntercepting = interceptEvents(this.image, (event) => this.#onEvent(event));
    if (element.holds === 'replacement') return;
    if (element.holds === 'picture') this.#followPicture();
    else if (download.status) download.resume();
    else if (element.holds === 'source') this.#adopt();
    else this.#awaitBlank();
  }

  stop(): void {
    this.stopIntercepting?.();
    this.stopIntercepting = undefined;
    this.stopWatching();
    this.download.suspend();
  }

  dispose(): void {
    this.element.release();
  }

  /** Follows a new `width`, `height` or `alt` without disturbing the download. */
  reshape(shape: Shape): void {
    if (this.element.reshape(shape)) this.#checkBlankSoon();
  }

  /** The box has its size only once the blank has loaded, so the download begins then. */
  #awaitBlank(): void {
    const { source, timing } = this.options;
    this.#returnToBlank();
    setAttribute(this.image, 'data-status', 'waiting');
    if (!hasPicture(source)) {
      const onReport = (isNear: boolean): void => {
        if (isNear) this.#onNear();
      };
      this.stopWatching = observe(this.image, onReport, { offset: PLACEHOLDER_ONLY_PX, once: true });
      return;
    }
    this.download.joinLoadAll();
    if (timing === 'native' && canObserve()) {
      // As a download that the browser began, it gets its placeholder only when it is near.
      this.#request();
      this.download.adopt();
    } else if ((timing === 'eager' && !dependsOnLayout(source)) || !canObserve() || !('decode' in this.image)) {
      this.download.begin();
    }
  }

  #checkBlank(): void {
    if (!this.stopIntercepting || this.element.holds !== 'blank') return;
    const hasBox = this.element.holdSpace();
    const { source } = this.options;
    // After a concurrent render the blank may take a frame, in which a picture that the page already has would blink.
    if (!this.download.status && hasPicture(source) && (hasBox || wasLoadedBefore(source))) this.download.begin();
  }

  /** By then Chromium has loaded it, or a Content Security Policy has broken it. Its event may come after a paint. */
  #checkBlankSoon(): void {
    queueMicrotask(() => this.#checkBlank());
  }

  #adopt(): void {
    this.download.adopt();
    this.#checkSource();
  }

  /** For an outcome whose event is past, or not yet there. */
  #checkSource(): void {
    const { image, element } = this;
    if (!image.complete || !image.currentSrc) return;
    if (image.naturalWidth > 0) return this.#swap(image);
    // An SVG with no size of its own has no natural width either, so only decoding tells it from a broken picture.
    const settle = (hasLoaded: boolean) => (): void => {
      if (element.holds === 'source') this.#onOutcome(hasLoaded);
    };
    image.decode().then(settle(true), settle(false));
  }

  #request(place?: Place): void {
    const { timing, fetchPriority } = this.options;
    if (this.element.isReplaced()) this.#makeWay();
    else if (timing === 'native' || !hasLayout()) this.element.leaveToBrowser(timing === 'native');
    else this.#startTwin(this.element.measuredMarkup(), fetchPriority ?? fetchPriorityAt(place));
  }

  #startTwin(markup: Markup, fetchPriority: string | undefined): void {
    const onError = (): void => this.#onOutcome(false);
    this.twin = new Twin(this.image, { markup, fetchPriority, onArrival: (twin) => this.#onArrival(twin), onError });
  }

  #returnToBlank(): void {
    this.twin?.abort();
    this.twin = undefined;
    if (this.element.holds === 'replacement') return;
    this.element.showBlank();
    this.#checkBlankSoon();
  }

  #onNear(): void {
    const { element, twin } = this;
    element.showPlaceholder();
    if (element.holds === 'blank' && twin?.isTrickling() && this.download.isRestingOnScreen()) element.join(twin.image);
    else if (this.options.timing !== 'native' || element.hasLostItsBox()) this.#takeOverFromBrowser();
    else if (this.download.isRestingOnScreen()) this.#checkSourceEachFrame();
  }

  /** A broken image takes another box, and its `error` may come only after that was painted. */
  #checkSourceEachFrame(): void {
    if (!this.element.awaitsFirstBytes()) return;
    this.stopWatching();
    this.stopWatching = onNextFrame(() => {
      if (this.element.holds === 'source') this.#checkSource();
      this.#checkSourceEachFrame();
    });
  }

  /** The twin joins the browser's request before the element lets go of it, so nothing is fetched twice. */
  #takeOverFromBrowser(): void {
    if (this.twin || !this.element.awaitsFirstBytes()) return;
    this.#startTwin(this.element.browsersMarkup(this.options.timing === 'eager'), this.options.fetchPriority);
    this.element.showBlank();
    this.#checkBlankSoon();
  }

  #onArrival(twin: Twin): void {
    if (this.element.isReplaced()) return this.#makeWay();
    // A filter costs Chromium a layout as it begins and another as it ends, which a scroll has no time for.
    if (this.element.holds === 'blank' && this.download.isRestingOnScreen()) sharpen(this.image, twin.milliseconds);
    this.#swap(twin.image);
  }

  /** The link is free from here on, so the queue is told before the picture has decoded. */
  #swap(holder: HTMLImageElement): void {
    // Off the screen or in a fling nobody sees the swap, and the browser decodes the picture before it first draws it.
    this.decodesFirst = this.download.isWatched() && this.twin?.milliseconds !== 0;
    this.download.stop();
    this.element.showPictureOf(holder);
    queueMicrotask(() => this.#decode());
  }

  #decode(): void {
    if (this.element.holds !== 'arrival' || !hasFinished(this.image) || holdsBlank(this.image)) return;
    const reveal = (): void => {
      if (this.element.holds === 'arrival') this.#reveal();
    };
    // decode() also rejects for a picture that is too large to keep decoded, which is drawn all the same.
    if (this.decodesFirst) this.image.decode().then(reveal, reveal);
    else reveal();
  }

  #reveal(): void {
    this.twin?.abort();
    this.twin = undefined;
    this.element.reveal();
    this.#followPicture();
    this.download.succeed();
    announce(this.image, 'load');
  }

  #followPicture(): void {
    this.stopWatching();
    this.stopWatching = this.element.follow();
  }

  /** A script has set a picture of its own, whose events are then the page's. */
  #makeWay(): void {
    this.stopWatching();
    this.element.makeWay();
    this.download.suspend();
  }

  #onOutcome(hasLoaded: boolean): void {
    if (hasLoaded) return this.#swap(this.image);
    this.element.noteFailure(this.twin?.image);
    this.download.fail();
  }

  #onEvent(event: Event): void {
    const { element } = this;
    const hasLoaded = event.type === 'load';
    if (element.isReplaced()) {
      this.#makeWay();
      if (hasLoaded) this.download.succeed();
      return;
    }
    // Listeners hear of the outcome only: not of the blank, a retry or a larger candidate.
    event.stopImmediatePropagation();
    if (!event.isTrusted) this.#onTestEvent(hasLoaded);
    else if (element.holds === 'blank') this.#checkBlank();
    else if (hasFinished(this.image)) this.#onFinished(hasLoaded || this.image.naturalWidth > 0);
  }

  #onFinished(hasLoaded: boolean): void {
    const { holds } = this.element;
    if (holds === 'picture') this.#followPicture();
    else if (holds === 'source' && this.twin) return;
    else if (holds === 'arrival' && hasLoaded) this.#decode();
    else if (!hasLoaded || !holdsBlank(this.image)) this.#onOutcome(hasLoaded);
  }

  /** An event from a test stands for the outcome, with nothing to decode or retry. */
  #onTestEvent(hasLoaded: boolean): void {
    if (this.download.status !== 'loading') return;
    if (!hasLoaded) return this.download.giveUp();
    if (this.element.holds === 'blank') this.element.leaveToBrowser(false);
    this.#reveal();
  }

  #onStatus(status: Status): void {
    setAttribute(this.image, 'data-status', status);
    this.element.showFailure(status === 'failed');
    this.options.onStatus?.(status);
    if (status !== 'failed' || this.hasAnnouncedError) return;
    this.hasAnnouncedError = true;
    announce(this.image, 'error');
    if (this.element.isReplaced()) this.#makeWay();
  }
}
