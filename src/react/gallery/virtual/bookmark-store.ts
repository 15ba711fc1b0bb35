// Keeps a gallery's bookmark for each entry of the history. With no Navigation API, the browser's own scroll restoration must do.
import { setTimer, listenTo } from '../../../core/dom/events';
import { navigationApi } from '../../../core/dom/navigation';
import { noop, combineCleanups, type Cleanup } from '../../../core/dom/undo';
import type { Bookmark } from './bookmark';

/** Writing in every scrolled frame would take a tenth of the frame's time. */
const REST_MS = 200;

/** The slots written since the reader came to this entry. A gallery that replaces another must not take its place. */
const written = /* @__PURE__ */ new Set<string>();

function onArrival(): void {
  written.clear();
}

/** Until the page has loaded, Chromium goes back to the pixel where the reader was, even after a script has scrolled. */
function overruleTheBrowser(): void {
  if (document.readyState === 'complete' || history.scrollRestoration === 'manual') return;
  history.scrollRestoration = 'manual';
  const giveBack = (): void => {
    history.scrollRestoration = 'auto';
  };
  addEventListener('load', () => setTimer(0, giveBack), { once: true });
}

export class BookmarkStore {
  readonly #gallery: Element;
  readonly #navigation = navigationApi();
  /** A router changes the URL before the page, and the old gallery must not write for the new one. */
  #path?: string;
  #bookmark?: Bookmark;
  #cancelWrite?: Cleanup;

  constructor(gallery: Element) {
    this.#gallery = gallery;
    this.#navigation?.addEventListener('currententrychange', onArrival);
  }

  start(): Cleanup {
    // An entry that the lightbox has added needs the place too, though the reader has not scrolled in it.
    const onLeave = (event: Event): void => {
      if (this.#cancelWrite || (event as { navigationType?: string }).navigationType !== 'replace') this.#write();
    };
    return combineCleanups(
      listenTo(window, { pagehide: onLeave }),
      this.#navigation ? listenTo(this.#navigation, { navigate: onLeave }) : noop,
      () => this.#cancelWrite && this.#write(),
    );
  }

  isOfThisPage(): boolean {
    return this.#path === location.pathname;
  }

  /** Turns to the current page, and returns what was kept for it. */
  open(): Bookmark | undefined {
    this.#path = location.pathname;
    const slot = this.#slot();
    try {
      const kept = slot && !written.has(slot) ? (JSON.parse(sessionStorage.getItem(slot)!) as Bookmark) : undefined;
      // A tab may outlive a release that wrote another form.
      if (!kept?.bearings) return undefined;
      overruleTheBrowser();
      return kept;
    } catch {
      // Storage may be forbidden.
      return undefined;
    }
  }

  keep(bookmark?: Bookmark): void {
    if (!bookmark && !this.#bookmark) return;
    this.#bookmark = bookmark;
    if (this.isOfThisPage()) this.#cancelWrite ??= setTimer(REST_MS, () => this.#write());
  }

  #write(): void {
    this.#cancelWrite?.();
    this.#cancelWrite = undefined;
    const slot = this.#slot();
    if (!slot) return;
    written.add(slot);
    try {
      if (this.#bookmark) sessionStorage.setItem(slot, JSON.stringify(this.#bookmark));
      else sessionStorage.removeItem(slot);
    } catch {
      // Storage may be forbidden or full.
    }
  }

  #slot(): string | undefined {
    const entry = this.#navigation?.currentEntry?.key;
    if (!entry || !this.isOfThisPage()) return undefined;
    const position = [...document.querySelectorAll('[data-virtual]')].indexOf(this.#gallery);
    return `lazylens ${entry} ${this.#path} ${position}`;
  }
}
