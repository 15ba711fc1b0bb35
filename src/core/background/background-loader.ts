import { cssUrl } from '../../markup/placeholder';
import { setAttribute } from '../dom/attributes';
import { abortDetachedImage, createDetachedImage } from '../dom/detached-image';
import { LoadingBackground, type LoadingBackgroundOptions } from '../dom/loading-background';
import { StyleOverride } from '../dom/style-override';
import { addUnfinished } from '../loading/load-all';
import type { Loader, Status } from '../loading/loader';
import { fetchPriorityAt, type Proximity } from '../scheduler/conditions';
import { Download } from '../scheduler/download';
import { pageQueue } from '../scheduler/page-queue';

export interface BackgroundOptions extends LoadingBackgroundOptions {
  src?: string;
  offset?: number;
  retries?: number;
  onStatus(status: Status): void;
}

/** Takes an element's CSS background from its placeholder to its image. */
export class BackgroundLoader implements Loader {
  readonly #element: HTMLElement;
  readonly #options: BackgroundOptions;
  readonly #imageStyle: StyleOverride;
  readonly #background: LoadingBackground;
  readonly #download: Download;
  /** While it is referenced, the background gets its file with no second request. */
  #image?: HTMLImageElement;

  constructor(element: HTMLElement, options: BackgroundOptions) {
    this.#element = element;
    this.#options = options;
    this.#imageStyle = new StyleOverride(element);
    this.#background = new LoadingBackground(element, options);
    this.#download = new Download({
      element,
      offset: options.offset,
      retries: options.retries,
      prepare: () => this.#background.showPlaceholder(),
      start: (proximity) => this.#request(proximity),
      cancel: () => this.#cancel(),
      joinLoadAll: addUnfinished,
      onStatus: (status) => this.#onStatus(status),
    });
  }

  start(): void {
    if (this.#options.src) {
      this.#download.resume();
      return;
    }
    this.#onStatus('waiting');
    this.#background.showPlaceholder();
  }

  stop(): void {
    this.#download.suspend();
  }

  dispose(): void {
    this.#imageStyle.clear();
    this.#background.clear();
  }

  update(options: BackgroundOptions): void {
    this.#background.update(options);
    this.#download.update({ offset: options.offset, retries: options.retries });
  }

  #request(proximity?: Proximity): void {
    const image = createDetachedImage(this.#element);
    this.#image = image;
    setAttribute(image, 'fetchpriority', proximity && fetchPriorityAt(proximity));
    image.src = this.#options.src ?? '';
    // An image that the browser still has in memory is shown in time for the next paint.
    if (image.complete && image.naturalWidth > 0) return queueMicrotask(() => this.#reveal(image));
    image.onload = () => this.#onArrival(image);
    image.onerror = () => this.#image === image && this.#download.fail();
  }

  #cancel(): void {
    if (this.#image) abortDetachedImage(this.#image);
    this.#image = undefined;
  }

  #onArrival(image: HTMLImageElement): void {
    const reveal = (): void => this.#reveal(image);
    pageQueue().recordImage(image.currentSrc);
    if (this.#download.isChangeVisible()) image.decode().then(reveal, reveal);
    else reveal();
  }

  #reveal(image: HTMLImageElement): void {
    if (this.#image !== image) return;
    this.#background.clear();
    this.#imageStyle.set({ backgroundImage: cssUrl(this.#options.src ?? '') });
    this.#download.succeed();
  }

  #onStatus(status: Status): void {
    if (status === 'failed') this.#background.showPlaceholder();
    setAttribute(this.#element, 'data-status', status);
    this.#options.onStatus(status);
  }
}
