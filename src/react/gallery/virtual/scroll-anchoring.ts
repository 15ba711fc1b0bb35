// Keeps the reader at the same photo through new layouts, new lists and reloads.
import { onNextFrame } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/cleanup';
import { measureAnchor, carryOverAnchor, resolveAnchor, scrollToAnchor, type ScrollAnchor } from './scroll-anchor';
import { AnchorStore } from './anchor-store';
import type { RenderedState } from './range';
import type { GalleryViewport } from './gallery-viewport';

/** A glide of the browser's that a script has cut short still moves the page for a few frames. */
const SMOOTH_SCROLL_FRAMES = 5;

export class ScrollAnchoring {
  readonly #store: AnchorStore;
  #anchor?: ScrollAnchor;
  /** Where the gallery was when the bookmark was set. It holds until the reader scrolls, so resizes do not add up. */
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

  /** Notes where the reader has scrolled to. */
  capture(viewport: GalleryViewport, rendered: RenderedState): void {
    if (Math.abs(viewport.measureBlockTop(0) - this.#capturedAt) < 1) return;
    const { measured } = rendered;
    if (this.#isHolding && this.#anchor && measured) return scrollToAnchor(this.#anchor, viewport, measured);
    this.#setAnchor(measureAnchor(viewport, rendered), rendered);
    this.#capturedAt = viewport.measureBlockTop(0);
  }

  /** Call it when the items or the layout have changed. A hidden gallery has no `viewport`. Returns whether it scrolled. */
  restore(now: RenderedState, before = now, viewport?: GalleryViewport): boolean {
    const { structure, items, measured } = now;
    const hasOtherItems = structure !== before.structure;
    const hasNewLayout = hasOtherItems || measured !== before.measured;
    const last = this.#anchor;
    let anchor = last && (hasOtherItems ? carryOverAnchor(last, before, now) : resolveAnchor(last, now));
    // At the first layout with items, and when a router keeps the gallery for another page.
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
    // One with no name is on a page that has not come, and may only be passed.
    store?.need('anchor', anchor?.name === undefined ? [] : [anchor.position.index], anchor?.name);
    this.#release = () => store?.need('anchor', []);
  }
}
