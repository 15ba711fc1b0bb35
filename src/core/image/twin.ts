import { attributeOf, setAttribute } from '../dom/attributes';
import { listenTo } from '../dom/events';
import type { Undo } from '../dom/undo';
import { pageQueue } from '../queue/page-queue';
import type { Place } from '../queue/policy';
import { BLANK } from './blank';
import { applyMarkup, sourceElementsOf, type Markup } from './markup';

export interface Arrival {
  /** While it is referenced, the browser hands its picture to another element with no new request. */
  twin: HTMLImageElement;
  /** Zero for a picture that the browser still held. */
  milliseconds: number;
}

export interface TwinRequest {
  markup: Markup;
  fetchPriority?: string;
  onArrival(arrival: Arrival): void;
  onError(): void;
}

/** A detached image that makes the same request as the element would. */
function createTwin(element: HTMLElement): HTMLImageElement {
  const { ownerDocument } = element;
  const twin = ownerDocument.createElement('img');
  for (const name of ['crossorigin', 'referrerpolicy']) setAttribute(twin, name, attributeOf(element, name));
  const sources = element.localName === 'img' ? sourceElementsOf(element as HTMLImageElement) : [];
  if (sources.length === 0) return twin;
  const picture = ownerDocument.createElement('picture');
  for (const source of sources) {
    const copy = picture.appendChild(ownerDocument.createElement('source'));
    for (const name of ['type', 'media']) setAttribute(copy, name, attributeOf(source, name));
  }
  picture.append(twin);
  return twin;
}

function downloadTime(url: string, startedAt: number): number {
  // The browser's own record leaves out time lost to a busy main thread, but it keeps only so many.
  const record = performance.getEntriesByName(url).at(-1);
  if (!record) return performance.now() - startedAt;
  return record.startTime + record.duration < startedAt ? 0 : record.duration;
}

/**
 * Downloads a picture for an element without touching it. An image that is pointed at a download loses its natural
 * size until the headers arrive, and its box may collapse. The undo stops the transfer.
 */
export function downloadInTwin(element: HTMLElement, request: TwinRequest): Undo {
  const twin = createTwin(element);
  const startedAt = performance.now();
  let state: 'downloading' | 'ended' = 'downloading';

  function end(): boolean {
    if (state === 'ended') return false;
    state = 'ended';
    unlisten();
    return true;
  }
  function arrive(milliseconds: number): void {
    if (end()) request.onArrival({ twin, milliseconds });
  }
  const unlisten = listenTo(twin, {
    load: () => arrive(downloadTime(twin.currentSrc, startedAt)),
    error() {
      if (end()) request.onError();
    },
  });

  setAttribute(twin, 'fetchpriority', request.fetchPriority);
  applyMarkup(twin, request.markup);
  // A picture that the browser still holds is complete after one microtask, in time for the next paint.
  queueMicrotask(() => {
    if (twin.complete && twin.naturalWidth > 0) arrive(0);
  });
  return () => {
    if (end()) applyMarkup(twin, { src: BLANK, sources: request.markup.sources.map(() => ({ srcSet: BLANK })) });
  };
}

/** Teaches the queue the speed of the link. */
export function recordArrival({ milliseconds }: Arrival): void {
  if (milliseconds > 0) pageQueue().recordLoadTime(milliseconds);
}

/** The hint for a download that the queue started. One that did not wait for the queue has no place, and gets none. */
export function fetchPriorityAt(place: Place | undefined): string | undefined {
  if (!place) return undefined;
  return place === 'visible' ? 'high' : 'low';
}
