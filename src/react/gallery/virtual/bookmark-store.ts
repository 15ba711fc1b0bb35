// Keeps a gallery's bookmark for each entry of the history. With no Navigation API, the browser's own scroll restoration must do.
import { after, listenTo } from '../../../core/dom/events';
import { navigationApi } from '../../../core/dom/navigation';
import { doNothing, undoAll, type Undo } from '../../../core/dom/undo';
import type { Bookmark } from './bookmark';

/** Writing in every scrolled frame would take a tenth of the frame's time. */
const REST_MS = 200;

/** The slots written since the reader came to this entry. A gallery that replaces another must not take its place. */
const written = /* @__PURE__ */ new Set<string>();

function onArrival(): void {
  written.clear();
}

export class BookmarkStore {
  readonly #gallery: Element;
  readonly #navigation = navigationApi();
  /** A router changes the URL before the page, and the old gallery must not write for the new one. */
  readonly path = location.pathname;
  #bookmark?: Bookmark;
  #cancelWrite?: Undo;

  constructor(gallery: Element) {
    this.#gallery = gallery;
    this.#navigation?.addEventListener('currententrychange', onArrival);
  }

  read(): Bookmark | undefined {
    const slot = this.#slot();
    try {
      return slot && !written.has(slot) ? (JSON.parse(sessionStorage.getItem(slot)!) as Bookmark) : undefined;
    } catch {
      // Storage may be forbidden.
      return undefined;
    }
  }

  keep(bookmark?: Bookmark): void {
    if (!bookmark && !this.#bookmark) return;
    this.#bookmark = bookmark;
    this.#cancelWrite ??= undoAll(
      after(REST_MS, this.flush),
      listenTo(window, { pagehide: this.flush }),
      this.#navigation ? listenTo(this.#navigation, { navigate: this.flush }) : doNothing,
    );
  }

  readonly flush = (): void => {
    const slot = this.#cancelWrite && this.#slot();
    this.#cancelWrite?.();
    this.#cancelWrite = undefined;
    if (!slot) return;
    written.add(slot);
    try {
      if (this.#bookmark) sessionStorage.setItem(slot, JSON.stringify(this.#bookmark));
      else sessionStorage.removeItem(slot);
    } catch {
      // Storage may be forbidden or full.
    }
  };

  #slot(): string | undefined {
    const entry = this.#navigation?.currentEntry?.key;
    if (!entry || location.pathname !== this.path) return undefined;
    const position = [...document.querySelectorAll('[data-virtual]')].indexOf(this.#gallery);
    return `lazylens ${entry} ${this.path} ${position}`;
  }
}
