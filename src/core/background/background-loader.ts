import { cssUrl } from '../../markup/placeholder';
import { setAttribute } from '../dom/attributes';
import { LoadingBackground, type LoadingBackgroundOptions } from '../dom/loading-background';
import { StyleOverride } from '../dom/style-override';
import { Download, type Loader, type Status } from '../scheduler/download';
import { addUnfinished } from '../loading/load-all';
import type { Proximity } from '../scheduler/conditions';
import { fetchPriorityAt, Twin } from '../image/twin';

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
  #twin?: Twin;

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
      this.#background.clear();
      this.#imageStyle.set({ backgroundImage: cssUrl(this.#options.src ?? '') });
      this.#download.succeed();
    };
    if (twin.milliseconds !== 0 && this.#download.isChangeVisible()) twin.image.decode().then(reveal, reveal);
    else reveal();
  }

  #onStatus(status: Status): void {
    if (status === 'failed') this.#background.showPlaceholder();
    setAttribute(this.#element, 'data-status', status);
    this.#options.onStatus(status);
  }
}
