import { setAttribute } from '../dom/attributes';
import { Backdrop, cssUrl, type Placeholder } from '../dom/backdrop';
import { Overlay } from '../dom/overlay';
import { doNothing } from '../dom/undo';
import { Download, type Loader, type Status } from '../queue/download';
import type { Place } from '../queue/policy';
import { downloadInTwin, fetchPriorityAt, recordArrival, type Arrival } from './twin';

export interface BackgroundOptions {
  src?: string;
  placeholder: Placeholder;
  /** Width ÷ height. */
  ratio?: number;
  offset?: number;
  retries?: number;
  onStatus(status: Status): void;
}

/** Takes an element's CSS background from its placeholder to its picture. */
export class BackgroundLoader implements Loader {
  private readonly overlay: Overlay;
  private readonly backdrop: Backdrop;
  private readonly download: Download;
  private arrival?: Arrival;
  private abort = doNothing;

  constructor(
    private readonly element: HTMLElement,
    private readonly options: BackgroundOptions,
  ) {
    this.overlay = new Overlay(element);
    this.backdrop = new Backdrop(element, this.overlay, options.placeholder);
    this.download = new Download({
      element,
      offset: options.offset,
      retries: options.retries,
      prepare: () => this.backdrop.show(this.options.ratio),
      start: (place) => this.request(place),
      cancel: () => this.cancel(),
      onLoadAll: doNothing,
      onStatus: (status) => this.onStatus(status),
    });
  }

  start(): void {
    if (this.options.src) {
      this.download.resume();
      return;
    }
    this.onStatus('waiting');
    this.backdrop.show(this.options.ratio);
  }

  stop(): void {
    this.download.suspend();
  }

  dispose(): void {
    this.overlay.clear();
  }

  private request(place?: Place): void {
    this.abort = downloadInTwin(this.element, {
      markup: { src: this.options.src, sources: [] },
      fetchPriority: fetchPriorityAt(place),
      onArrival: (arrival) => this.onArrival(arrival),
      onError: () => this.download.fail(),
    });
  }

  private cancel(): void {
    this.arrival = undefined;
    this.abort();
  }

  private onArrival(arrival: Arrival): void {
    recordArrival(arrival);
    this.arrival = arrival;
    const reveal = (): void => {
      if (this.arrival !== arrival) return;
      this.overlay.clear();
      this.overlay.set({ backgroundImage: cssUrl(this.options.src ?? '') });
      this.download.succeed();
    };
    if (arrival.milliseconds > 0 && this.download.isWatched()) arrival.twin.decode().then(reveal, reveal);
    else reveal();
  }

  private onStatus(status: Status): void {
    if (status === 'failed') this.backdrop.show(this.options.ratio);
    setAttribute(this.element, 'data-status', status);
    this.options.onStatus(status);
  }
}
