// Stores a gallery's scroll anchor for each history entry. Without the Navigation API, the browser restores the scroll.
import { setTimer, listenTo } from '../../../core/dom/events';
import { navigationApi } from '../../../core/dom/navigation';
import { noop, combineCleanups, type Cleanup } from '../../../core/dom/cleanup';
import type { ScrollAnchor } from './scroll-anchor';

/** Writing in every scrolled frame would take a tenth of the frame's time. */
const WRITE_DELAY_MS = 200;

/** The keys written since this history entry became current. A gallery that replaces another must not restore them. */
const written = /* @__PURE__ */ new Set<string>();

function onEntryChange(): void {
  written.clear();
}

/** Until `load`, Chromium keeps restoring its own saved scroll position, even after a script has scrolled. */
function disableScrollRestoration(): void {
  if (document.readyState === 'complete' || history.scrollRestoration === 'manual') return;
  history.scrollRestoration = 'manual';
  const restore = (): void => {
    history.scrollRestoration = 'auto';
  };
  addEventListener('load', () => setTimer(0, restore), { once: true });
}

export class AnchorStore {
  readonly #gallery: Element;
  readonly #navigation = navigationApi();
  /** A router changes the URL before it unmounts the page. The old gallery must not write under the new path. */
  #path?: string;
  #anchor?: ScrollAnchor;
  #cancelWrite?: Cleanup;

  constructor(gallery: Element) {
    this.#gallery = gallery;
    this.#navigation?.addEventListener('currententrychange', onEntryChange);
  }

  start(): Cleanup {
    // Also writes without a scroll, because an entry that the lightbox added needs the anchor too.
    const onLeave = (event: Event): void => {
      if (this.#cancelWrite || (event as { navigationType?: string }).navigationType !== 'replace') this.#write();
    };
    return combineCleanups(
      listenTo(window, { pagehide: onLeave }),
      this.#navigation ? listenTo(this.#navigation, { navigate: onLeave }) : noop,
      () => this.#cancelWrite && this.#write(),
    );
  }

  isForCurrentPage(): boolean {
    return this.#path === location.pathname;
  }

  /** Binds the store to the current page, and returns the anchor saved for it. */
  open(): ScrollAnchor | undefined {
    this.#path = location.pathname;
    const storageKey = this.#getStorageKey();
    try {
      const stored =
        storageKey && !written.has(storageKey)
          ? (JSON.parse(sessionStorage.getItem(storageKey)!) as ScrollAnchor)
          : undefined;
      // The tab may hold data from another release, in another format.
      if (!stored?.position) return undefined;
      disableScrollRestoration();
      return stored;
    } catch {
      // Storage may be blocked.
      return undefined;
    }
  }

  keep(anchor?: ScrollAnchor): void {
    if (!anchor && !this.#anchor) return;
    this.#anchor = anchor;
    if (this.isForCurrentPage()) this.#cancelWrite ??= setTimer(WRITE_DELAY_MS, () => this.#write());
  }

  #write(): void {
    this.#cancelWrite?.();
    this.#cancelWrite = undefined;
    const storageKey = this.#getStorageKey();
    if (!storageKey) return;
    written.add(storageKey);
    try {
      if (this.#anchor) sessionStorage.setItem(storageKey, JSON.stringify(this.#anchor));
      else sessionStorage.removeItem(storageKey);
    } catch {
      // Storage may be blocked or full.
    }
  }

  #getStorageKey(): string | undefined {
    const entry = this.#navigation?.currentEntry?.key;
    if (!entry || !this.isForCurrentPage()) return undefined;
    const position = [...document.querySelectorAll('[data-virtual]')].indexOf(this.#gallery);
    return `lazylens ${entry} ${this.#path} ${position}`;
  }
}
