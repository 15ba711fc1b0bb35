// Keeps the same photo in view through resizes, changes to the list and reloads.
import { onNextFrame } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/cleanup';
import { measureAnchor, carryOverAnchor, resolveAnchor, scrollToAnchor, type ScrollAnchor } from './scroll-anchor';
import { AnchorStore } from './anchor-store';
import type { RenderedState } from './range';
import type { GalleryViewport } from './gallery-viewport';

/** The browser's smooth scroll keeps moving the page for a few frames after a script has interrupted it. */
const SMOOTH_SCROLL_FRAMES = 5;

export class ScrollAnchoring {
  readonly #store: AnchorStore;
  #anchor?: ScrollAnchor;
  /** The gallery's offset when the anchor was set. The anchor is kept until that changes, so resizes do not drift. */
  #capturedAt = NaN;
  #isHolding = false;
  #release: Cleanup = noop;

  constructor(gallery: Element) {
    this.#store = new AnchorStore(gallery);
  }

  start(): Cleanup {
    const stopStore = this.#store.start();
    return () => {
      stopStore();
      this.#release();
    };
  }

  /** Updates the anchor after a scroll. */
  capture(viewport: GalleryViewport, rendered: RenderedState): void {
    if (Math.abs(viewport.measureBlockTop(0) - this.#capturedAt) < 1) return;
    const { measured } = rendered;
    if (this.#isHolding && this.#anchor && measured) return scrollToAnchor(this.#anchor, viewport, measured);
    this.#setAnchor(measureAnchor(viewport, rendered), rendered);
    this.#capturedAt = viewport.measureBlockTop(0);
  }

  /** Call it when the items or the layout have changed. `viewport` is undefined while hidden. True if it scrolled. */
  restore(now: RenderedState, before = now, viewport?: GalleryViewport): boolean {
    const { structure, items, measured } = now;
    const hasOtherItems = structure !== before.structure;
    const hasNewLayout = hasOtherItems || measured !== before.measured;
    const last = this.#anchor;
    let anchor = last && (hasOtherItems ? carryOverAnchor(last, before, now) : resolveAnchor(last, now));
    // Restores a stored anchor at the first layout with items, and when a router reuses the gallery for another page.
    if (viewport && measured && hasNewLayout && items.length > 0 && !this.#store.isForCurrentPage()) {
      const stored = this.#store.open();
      if (stored) anchor = resolveAnchor(stored, now);
      else if (hasOtherItems) anchor = undefined;
      if (anchor && viewport.isSmooth()) this.#holdFor(SMOOTH_SCROLL_FRAMES);
    }
    this.#setAnchor(items.length > 0 ? anchor : undefined, now);

    if (!viewport || !measured || (!hasNewLayout && anchor?.position.index === last?.position.index)) return false;
    if (this.#anchor) scrollToAnchor(this.#anchor, viewport, measured);
    this.#capturedAt = this.#anchor?.height ? viewport.measureBlockTop(0) : NaN;
    return true;
  }

  #holdFor(frames: number): void {
    this.#isHolding = frames > 0;
    if (frames > 0) onNextFrame(() => this.#holdFor(frames - 1));
  }

  #setAnchor(anchor: ScrollAnchor | undefined, { structure: { store } }: RenderedState): void {
    this.#anchor = anchor;
    this.#store.keep(anchor);
    // An anchor with no name is on a page that has not loaded. The user may only be passing, so it is not fetched.
    store?.need('anchor', anchor?.name === undefined ? [] : [anchor.position.index], anchor?.name);
    this.#release = () => store?.need('anchor', []);
  }
}
