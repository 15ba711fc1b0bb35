import { setAttribute } from '../dom/attributes';
import { hasLayout } from '../dom/preferences';
import type { Shape } from '../dom/shape';
import { doNothing, type Undo } from '../dom/undo';
import { Download, type Loader, type Status } from '../queue/download';
import type { Place } from '../queue/policy';
import { observe } from '../visibility/observe';
import { canObserve } from '../visibility/observer-pool';
import { followGrowth } from './drawn-size';
import { sharpen } from './effects';
import { ImageElement, type ElementOptions } from './element';
import { interceptEvents } from './events';
import { dependsOnLayout, hasPicture, sourceKey, type Markup } from './markup';
import { onSubstitute } from './substitute';
import { downloadInTwin, fetchPriorityAt, recordArrival, type Arrival } from './twin';

export interface ImageOptions extends ElementOptions {
  /** `eager` starts at once, and `native` leaves it to the browser's `loading="lazy"`. */
  timing: 'queued' | 'eager' | 'native';
  retries?: number;
  offset?: number;
  fetchPriority?: string;
  onStatus?(status: Status): void;
}

/** What the element holds. docs/architecture.md has the diagram. */
type State =
  | 'measuring' // the blank, which has no size until it has loaded
  | 'blank'
  | 'twin' // the blank, while a twin downloads
  | 'direct' // the source, which the browser downloads into it
  | 'swapping' // the picture, over its placeholder until it can be drawn
  | 'decoding'
  | 'shown'
  | 'substituted'; // another picture, which the user put there after a failure

const HOLDS_BLANK: State[] = ['measuring', 'blank', 'twin'];

/** An image that has no source yet shows its placeholder from this distance. */
const PLACEHOLDER_ONLY_PX = 1000;

/** The source that each element shows, so that a new loader for the same one does not load it again. */
const shownSources = new WeakMap<Element, string>();

/** Takes an image from its placeholder to its picture, and lets it fire one `load` or one `error`. */
export class ImageLoader implements Loader {
  private state: State;
  /** Ends whatever the present state keeps running. */
  private leaveState: Undo = doNothing;
  private stopIntercepting: Undo = doNothing;
  private readonly element: ImageElement;
  private readonly download: Download;
  private isStarted = false;
  private arrival?: Arrival;
  private wasWatched = false;
  private lastAnnouncement?: Event;

  constructor(
    private readonly image: HTMLImageElement,
    private readonly options: ImageOptions,
  ) {
    this.element = new ImageElement(image, options);
    if (shownSources.get(image) === sourceKey(options.source)) this.state = 'shown';
    else this.state = options.servedStyles && hasPicture(options.source) ? 'direct' : 'measuring';
    const downloadOptions = {
      element: image,
      offset: options.offset,
      retries: options.retries,
      eager: options.timing !== 'queued',
      prepare: () => this.onNear(),
      start: (place?: Place) => this.request(place),
      cancel: () => this.returnToBlank(),
      onLoadAll: () => this.wakeBrowser(),
      onStatus: (status: Status) => this.onStatus(status),
    };
    this.download = new Download(downloadOptions);
  }

  start(): void {
    this.isStarted = true;
    if (this.state === 'substituted') return;
    this.stopIntercepting = interceptEvents(this.image, (event) => this.onEvent(event));
    if (this.state === 'shown') this.enterShown();
    else if (this.state === 'direct') this.adoptDownload();
    else if (this.state === 'measuring') this.awaitBlank();
    else if (hasPicture(this.options.source)) this.resume();
    else this.showPlaceholderOnly();
  }

  stop(): void {
    this.isStarted = false;
    this.download.suspend();
    this.enter(this.state);
    this.stopIntercepting();
  }

  dispose(): void {
    this.element.clearStyles();
  }

  /** Follows a new `width` or `height` without disturbing the download. */
  reshape(shape: Shape): void {
    const { element } = this;
    if (shape.width === element.shape.width && shape.ratio === element.shape.ratio) return;
    element.shape = shape;
    if (this.state === 'shown') element.showPictureOf(this.image);
    if (!HOLDS_BLANK.includes(this.state)) return;
    this.showBlank();
    if (this.download.status === 'failed') this.awaitSubstitute();
  }

  private enter(state: State, leave: Undo = doNothing): void {
    this.leaveState();
    this.state = state;
    this.leaveState = leave;
  }

  private resume(): void {
    this.download.resume();
    if (this.download.status === 'failed') this.awaitSubstitute();
  }

  private awaitBlank(): void {
    const { source, timing } = this.options;
    shownSources.delete(this.image);
    this.showBlank();
    setAttribute(this.image, 'data-status', 'waiting');
    if (hasPicture(source)) this.download.joinLoadAll();
    const needsNoBox = timing === 'native' || (timing === 'eager' && !dependsOnLayout(source));
    if (needsNoBox || !canObserve() || !('decode' in this.image)) this.begin();
  }

  private checkBlank(): void {
    if (!this.isStarted || !HOLDS_BLANK.includes(this.state)) return;
    this.element.holdSpace();
    if (this.state === 'measuring' && !this.element.isBlankPending()) this.begin();
  }

  private begin(): void {
    this.enter('blank');
    if (!hasPicture(this.options.source)) {
      this.showPlaceholderOnly();
    } else if (this.options.timing === 'native' && canObserve()) {
      // As a download that the browser began, it gets its placeholder only when it is near.
      this.downloadDirectly(true);
      this.download.adopt();
    } else {
      this.download.begin();
    }
  }

  private showPlaceholderOnly(): void {
    const onReport = (isNear: boolean): void => {
      if (isNear) this.onNear();
    };
    this.enter('blank', observe(this.image, onReport, { offset: PLACEHOLDER_ONLY_PX, once: true }));
  }

  private adoptDownload(): void {
    this.download.adopt();
    if (this.image.complete && this.image.currentSrc) {
      this.onDirectOutcome(this.image.naturalWidth > 0 ? 'load' : 'unknown');
    }
  }

  private onNear(): void {
    this.element.showPlaceholder();
    const showsNothingYet = this.state === 'direct' && !this.image.complete && this.image.naturalWidth === 0;
    if (showsNothingYet && this.options.timing !== 'native' && hasLayout()) this.handOverToTwin();
  }

  /** The twin joins the browser's request before the element lets go of it, so nothing is fetched twice. */
  private handOverToTwin(): void {
    const { timing, fetchPriority } = this.options;
    const markup = timing === 'eager' ? this.element.unmeasuredMarkup(false) : this.element.measuredMarkup();
    this.startTwin(markup, fetchPriority);
    this.showBlank();
  }

  private request(place?: Place): void {
    const { timing, fetchPriority } = this.options;
    if (timing === 'native' || !hasLayout()) {
      this.downloadDirectly(timing === 'native');
      return;
    }
    this.startTwin(this.element.measuredMarkup(), fetchPriority ?? fetchPriorityAt(place));
  }

  private downloadDirectly(isLazy: boolean): void {
    this.enter('direct');
    this.element.leaveToBrowser(isLazy);
  }

  /** `loadAll()` cannot wait for the browser to find a lazy image near. */
  private wakeBrowser(): void {
    if (this.state === 'direct' && this.image.loading === 'lazy' && !this.image.complete) this.handOverToTwin();
  }

  private startTwin(markup: Markup, fetchPriority: string | undefined): void {
    const abort = downloadInTwin(this.image, {
      markup,
      fetchPriority,
      onArrival: (arrival) => this.onArrival(arrival),
      onError: () => this.download.fail(),
    });
    this.enter('twin', abort);
  }

  private returnToBlank(): void {
    this.enter('blank');
    this.showBlank();
  }

  private showBlank(): void {
    this.element.showBlank();
    // By then Chromium has loaded it, or a Content Security Policy has broken it. Its event may come after a paint.
    queueMicrotask(() => this.checkBlank());
  }

  private onArrival(arrival: Arrival): void {
    recordArrival(arrival);
    this.arrival = arrival;
    // A filter costs Chromium a layout as it begins and another as it ends, which a scroll has no time for.
    const hasTransition = this.download.isRestingOnScreen();
    this.swap(arrival.twin);
    if (hasTransition) sharpen(this.image, arrival.milliseconds);
  }

  /** The link is free from here on, so the queue is told before the picture has decoded. */
  private swap(holder: HTMLImageElement): void {
    this.wasWatched = this.download.isWatched();
    this.download.stop();
    this.enter('swapping');
    if (holder !== this.image || dependsOnLayout(this.options.source)) this.element.showPictureOf(holder);
    queueMicrotask(() => {
      if (this.state === 'swapping' && this.image.complete && this.holdsPicture()) this.decode();
    });
  }

  private holdsPicture(): boolean {
    return (
      !this.arrival ||
      !this.image.currentSrc.startsWith('data:') ||
      this.image.currentSrc === this.arrival.twin.currentSrc
    );
  }

  private decode(): void {
    // Off the screen or in a fling nobody sees the swap, and the browser decodes the picture before it first draws it.
    if (!this.wasWatched || this.arrival?.milliseconds === 0) {
      this.reveal();
      return;
    }
    this.enter('decoding');
    // decode() also rejects for a picture that is too large to keep decoded, which is drawn all the same.
    const finish = (): void => {
      if (this.state === 'decoding') this.reveal();
    };
    this.image.decode().then(finish, finish);
  }

  private reveal(): void {
    this.arrival = undefined;
    this.element.clearStyles();
    shownSources.set(this.image, sourceKey(this.options.source));
    this.enterShown();
    this.download.succeed();
    this.announce('load');
  }

  private enterShown(): void {
    const { source } = this.options;
    this.enter('shown');
    if (dependsOnLayout(source)) {
      this.leaveState = followGrowth(this.image, source, (pixels) => this.element.showPicture(pixels));
    }
  }

  private onDirectOutcome(outcome: 'load' | 'unknown'): void {
    if (outcome === 'load') {
      this.swap(this.image);
      return;
    }
    // An SVG with no size of its own has no natural width either, so only decoding tells it from a broken picture.
    const ifStillDirect = (action: () => void) => (): void => {
      if (this.state === 'direct') action();
    };
    this.image.decode().then(
      ifStillDirect(() => this.swap(this.image)),
      ifStillDirect(() => this.download.fail()),
    );
  }

  private onEvent(event: Event): void {
    if (event === this.lastAnnouncement) return;
    if (this.state === 'substituted') {
      if (event.type === 'load') this.download.succeed();
      return;
    }
    // Listeners hear of the outcome only: not of the blank, a retry or a source that was replaced.
    event.stopImmediatePropagation();
    if (!event.isTrusted) this.onTestEvent(event.type);
    else if (this.image.complete) this.onSettled(event.type === 'load');
  }

  private onSettled(hasLoaded: boolean): void {
    if (this.state === 'direct' || this.state === 'swapping') {
      if (!hasLoaded && this.image.naturalWidth === 0) this.download.fail();
      else if (this.state === 'direct') this.swap(this.image);
      else if (this.holdsPicture()) this.decode();
    } else if (this.state !== 'shown' && this.state !== 'decoding') {
      this.checkBlank();
    }
  }

  /** An event from a test stands for the outcome, with nothing to decode or retry. */
  private onTestEvent(type: string): void {
    if (this.download.status !== 'loading') return;
    if (type === 'error') {
      this.download.giveUp();
      return;
    }
    if (this.state === 'twin') this.element.showPicture(Infinity);
    this.reveal();
  }

  private onStatus(status: Status): void {
    setAttribute(this.image, 'data-status', status);
    this.options.onStatus?.(status);
    if (status !== 'failed') return;
    this.onNear();
    this.awaitSubstitute();
    if (!this.lastAnnouncement) this.announce('error');
  }

  private awaitSubstitute(): void {
    const stopWaiting = onSubstitute(this.image, () => {
      this.download.stop();
      this.element.clearStyles();
      this.enter('substituted');
    });
    this.enter('blank', stopWaiting);
  }

  private announce(type: 'load' | 'error'): void {
    this.lastAnnouncement = new Event(type);
    this.image.dispatchEvent(this.lastAnnouncement);
  }
}
