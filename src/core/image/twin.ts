import type { Markup } from '../../markup/image/source-sets';
import { readAttribute, setAttribute } from '../dom/attributes';
import { createDetachedImage, releaseDetachedImage } from '../dom/detached-image';
import { listenTo } from '../dom/events';
import type { Cleanup } from '../dom/cleanup';
import { pageQueue } from '../scheduler/page-queue';
import type { Proximity } from '../scheduler/conditions';
import { readTransfer, type Transfer } from '../scheduler/transfer';
import { BLANK } from './element/blank';
import { applyMarkup, getSourceElements } from './element/source-attributes';

export interface TwinRequest {
  markup: Markup;
  fetchPriority?: string;
  onArrival(twin: Twin): void;
  onError(): void;
}

/** A detached image that makes the same request as the element would. */
function createTwin(element: HTMLElement): HTMLImageElement {
  const { ownerDocument } = element;
  const twin = createDetachedImage(element);
  const sources = element.localName === 'img' ? getSourceElements(element as HTMLImageElement) : [];
  if (sources.length === 0) return twin;
  const picture = ownerDocument.createElement('picture');
  for (const source of sources) {
    const copy = picture.appendChild(ownerDocument.createElement('source'));
    for (const name of ['type', 'media']) setAttribute(copy, name, readAttribute(source, name));
  }
  picture.append(twin);
  return twin;
}

/**
 * Downloads an image for an element without touching it. An image that is pointed at a download loses its natural size
 * until the headers arrive, and its box may collapse.
 */
export class Twin {
  readonly #request: TwinRequest;
  /** While it is referenced, the browser hands its image to another element with no new request. */
  readonly image: HTMLImageElement;
  /** How long it took. Zero for an image that the browser still held. */
  milliseconds?: number;
  /** Missing once it has ended. */
  #unlisten?: Cleanup;
  #hasBegun = false;

  constructor(element: HTMLElement, request: TwinRequest) {
    this.#request = request;
    const image = createTwin(element);
    const startedAt = performance.now();
    this.image = image;
    this.#unlisten = listenTo(image, {
      load: () => this.#arrive(readTransfer(image.currentSrc, startedAt)),
      error: () => {
        if (this.#end()) request.onError();
      },
    });
    setAttribute(image, 'fetchpriority', request.fetchPriority);
    applyMarkup(image, request.markup);
    // An image that the browser still holds is complete after one microtask, in time for the next paint.
    queueMicrotask(() => {
      if (image.complete && image.naturalWidth > 0) this.#arrive();
    });
  }

  /** Its first bytes were in when last asked, and more are still to come. A file that comes all at once never is. */
  isArrivingSlowly(): boolean {
    const hadBegun = this.#hasBegun;
    this.#hasBegun = !this.image.complete && this.image.naturalWidth > 0;
    return hadBegun && this.#hasBegun;
  }

  /** Stops the transfer. A twin that has served needs it too, or it would follow `media` queries and never be freed. */
  abort(): void {
    const blank = { srcSet: `${BLANK} 1w` };
    const sources = this.#request.markup.sources.map(() => blank);
    if (this.#end() || sources.length > 0) applyMarkup(this.image, { ...blank, sources });
    releaseDetachedImage(this.image);
  }

  #arrive(transfer?: Transfer): void {
    if (!this.#end()) return;
    this.milliseconds = transfer ? transfer.endedAt - transfer.requestedAt : 0;
    if (transfer) pageQueue().estimator.recordImage(transfer);
    this.#request.onArrival(this);
  }

  #end(): boolean {
    if (!this.#unlisten) return false;
    this.#unlisten();
    this.#unlisten = undefined;
    return true;
  }
}

/** The hint for a download that the queue started. One that did not wait for the queue has no proximity, and gets none. */
export function fetchPriorityAt(proximity: Proximity | undefined): string | undefined {
  if (!proximity) return undefined;
  return proximity === 'visible' ? 'high' : 'low';
}
