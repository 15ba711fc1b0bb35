import type { Shape } from '../../markup/shape';
import { hasPicture, type Markup, type Slot } from '../../markup/image/slots';
import { setAttribute } from '../dom/attributes';
import { doNothing, undoAll, type Undo } from '../dom/undo';
import type { Loader } from '../queue/download';
import { addUnfinished } from '../queue/load-all';
import { FARTHEST_LOOK_AHEAD_PX } from '../queue/policy';
import { canObserve } from '../visibility/observer-pool';
import { track } from '../visibility/page-tracker';
import { ActiveImage, type ImageOptions } from './active-image';
import { answerFor, type Absent, type Answers } from './element/answers';
import { blankMarkup } from './element/blank';
import { showsAPicture } from './element/element';
import { interceptEvents } from './events';
import { sourceElementsOf, wasChangedSince, writeForNow } from './element/source-attributes';
import { holdSpace, releaseSpace } from './element/space';

function mayLieDormant(image: HTMLImageElement, { source, timing, servedStyles }: ImageOptions): boolean {
  if (timing !== 'queued' || servedStyles || !hasPicture(source) || showsAPicture(image)) return false;
  const isInUsersPicture = !source.sources && sourceElementsOf(image).length > 0;
  // Test environments such as jsdom have no `decode`, and load no blank.
  return !isInUsersPicture && canObserve() && 'decode' in image;
}

/**
 * Loads one image. A far image lies dormant: it has its blank, its answers for scripts and a place in the tracker.
 * All else is in an `ActiveImage`, which is made when the image comes near or something needs it.
 */
export class ImageLoader implements Loader, Answers {
  readonly #image: HTMLImageElement;
  #options: ImageOptions;
  #active?: ActiveImage;
  /** What a dormant image was given. */
  #blank?: Markup;
  #stopIntercepting = doNothing;
  /** There while it is started and dormant. */
  #endDormancy?: Undo;

  constructor(image: HTMLImageElement, options: ImageOptions) {
    this.#image = image;
    this.#options = options;
  }

  start(): void {
    this.#stopIntercepting = interceptEvents(this.#image, (event) => this.#onEvent(event));
    if (this.#active) this.#active.start();
    else if (!this.#wasChanged() && mayLieDormant(this.#image, this.#options)) this.#lieDormant();
    else this.#wake();
  }

  stop(): void {
    this.#stopIntercepting();
    this.#endDormancy?.();
    this.#endDormancy = undefined;
    this.#active?.stop();
  }

  dispose(): void {
    this.#active?.dispose();
    releaseSpace(this.#image);
  }

  /** Follows a new `width`, `height` or `alt` without disturbing the download. */
  reshape(shape: Shape): void {
    const { width, ratio } = this.#options.shape;
    if (this.#endDormancy && (shape.width !== width || shape.ratio !== ratio)) this.#wake();
    if (this.#active) this.#active.reshape(shape);
    else this.#options = { ...this.#options, shape };
  }

  absence(): Absent {
    return { complete: false, currentSrc: '' };
  }

  usersSlot(): Slot | undefined {
    return this.#wasChanged() ? undefined : this.#options.source;
  }

  #lieDormant(): void {
    const image = this.#image;
    const { source, shape, offset = FARTHEST_LOOK_AHEAD_PX } = this.#options;
    this.#blank = blankMarkup(source, shape);
    writeForNow(image, this.#blank);
    setAttribute(image, 'data-status', 'waiting');
    answerFor(image, this);

    const wake = (): Undo => {
      this.#wake();
      return doNothing;
    };
    const leaveLoadAll = addUnfinished(wake);
    this.#endDormancy = leaveLoadAll;
    // By then Chromium has loaded the blank, so the tracker measures the true box.
    queueMicrotask(() => {
      if (this.#endDormancy !== leaveLoadAll) return;
      holdSpace(image, shape);
      this.#endDormancy = undoAll(leaveLoadAll, track(image, { reach: offset, wake, onSleep: doNothing }));
    });
  }

  /** The active image joins the tracker and `loadAll()` before the dormant one leaves them. */
  #wake(): void {
    const endDormancy = this.#endDormancy;
    this.#endDormancy = undefined;
    this.#active = new ActiveImage(this.#image, this.#options, this.#blank);
    this.#active.start(Boolean(endDormancy));
    endDormancy?.();
  }

  /** Whether a script has given a dormant image another picture. */
  #wasChanged(): boolean {
    return this.#blank !== undefined && wasChangedSince(this.#image, this.#blank);
  }

  #onEvent(event: Event): void {
    if (!this.#active && this.#wasChanged()) this.#wake();
    if (this.#active) return this.#active.onEvent(event);
    event.stopImmediatePropagation();
    holdSpace(this.#image, this.#options.shape);
  }
}
