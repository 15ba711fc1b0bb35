import { cssUrl } from '../../markup/placeholder';
import { setAttribute } from '../dom/attributes';
import { Backdrop, type BackdropOptions } from '../dom/backdrop';
import { Overlay } from '../dom/overlay';
import { Download, type Loader, type Status } from '../queue/download';
import { addUnfinished } from '../queue/load-all';
import type { Proximity } from '../queue/situation';
import { fetchPriorityAt, Twin } from './twin';

export interface BackgroundOptions extends BackdropOptions {
  src?: string;
  offset?: number;
  retries?: number;
  onStatus(status: Status): void;
}

/** Takes an element's CSS background from its placeholder to its picture. */
export class BackgroundLoader implements Loader {
  readonly #element: HTMLElement;
  readonly #options: BackgroundOptions;
  readonly #picture: Overlay;
  readonly #backdrop: Backdrop;
  readonly #download: Download;
  #twin?: Twin;

  constructor(element: HTMLElement, options: BackgroundOptions) {
    this.#element = element;
    this.#options = options;
    this.#picture = new Overlay(element);
    this.#backdrop = new Backdrop(element, options);
    this.#download = new Download({
      element,
      offset: options.offset,
      retries: options.retries,
      prepare: () => this.#backdrop.showPlaceholder(),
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
    this.#backdrop.showPlaceholder();
  }

  stop(): void {
    this.#download.suspend();
  }

  dispose(): void {
    this.#picture.clear();
    this.#backdrop.clear();
  }

  update(options: BackgroundOptions): void {
    this.#backdrop.update(options);
    this.#download.update({ offset: options.offset, retries: options.retries });
  }

  #request(proximity?: Proximity): void {
    this.#twin = new Twin(this.#element, {
      markup: { src: this.#options.src, sources: [] },
      fetchPriority: fetchPriorityAt(proximity),
      onArrival: (twin) => this.#onArrival(twin),
      onError: () => this.#download.fail(),
    });
  }

  #cancel(): void {
    this.#twin?.abort();
    this.#twin = undefined;
  }

  #onArrival(twin: Twin): void {
    const reveal = (): void => {
      if (this.#twin !== twin) return;
      this.#backdrop.clear();
      this.#picture.set({ backgroundImage: cssUrl(this.#options.src ?? '') });
      this.#download.succeed();
    };
    if (twin.milliseconds !== 0 && this.#download.isWatched()) twin.image.decode().then(reveal, reveal);
    else reveal();
  }

  #onStatus(status: Status): void {
    if (status === 'failed') this.#backdrop.showPlaceholder();
    setAttribute(this.#element, 'data-status', status);
    this.#options.onStatus(status);
  }
}
