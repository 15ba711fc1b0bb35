// Keeps the reader at the same photo through new layouts, new lists and reloads.
import { onNextFrame } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/undo';
import { bookmarkOf, carriedOver, lookedUp, returnTo, type Bookmark } from './bookmark';
import { BookmarkStore } from './bookmark-store';
import type { Rendered } from './plan';
import type { Stage } from './stage';

/** A glide of the browser's that a script has cut short still moves the page for a few frames. */
const FRAMES_OF_GLIDE = 5;

export class PlaceKeeper {
  readonly #store: BookmarkStore;
  #bookmark?: Bookmark;
  /** Where the gallery was when the bookmark was set. It holds until the reader scrolls, so resizes do not add up. */
  #markedAt = NaN;
  #isHolding = false;
  #release: Cleanup = noop;

  constructor(gallery: Element) {
    this.#store = new BookmarkStore(gallery);
  }

  start(): Cleanup {
    const stopStore = this.#store.start();
    return () => {
      stopStore();
      this.#release();
    };
  }

  /** Notes where the reader has scrolled to. */
  mark(stage: Stage, rendered: Rendered): void {
    if (Math.abs(stage.topOf(0) - this.#markedAt) < 1) return;
    const { measured } = rendered;
    if (this.#isHolding && this.#bookmark && measured) return returnTo(this.#bookmark, stage, measured);
    this.#keep(bookmarkOf(stage, rendered), rendered);
    this.#markedAt = stage.topOf(0);
  }

  /** Call it when the items or the layout have changed. A hidden gallery has no `stage`. Returns whether it scrolled. */
  restore(now: Rendered, before = now, stage?: Stage): boolean {
    const { catalogue, items, measured } = now;
    const hasOtherItems = catalogue !== before.catalogue;
    const hasNewLayout = hasOtherItems || measured !== before.measured;
    const last = this.#bookmark;
    let bookmark = last && (hasOtherItems ? carriedOver(last, before, now) : lookedUp(last, now));
    // At the first layout with items, and when a router keeps the gallery for another page.
    if (stage && measured && hasNewLayout && items.length > 0 && !this.#store.isOfThisPage()) {
      const stored = this.#store.open();
      if (stored) bookmark = lookedUp(stored, now);
      else if (hasOtherItems) bookmark = undefined;
      if (bookmark && stage.isSmooth()) this.#holdFor(FRAMES_OF_GLIDE);
    }
    this.#keep(items.length > 0 ? bookmark : undefined, now);

    if (!stage || !measured || (!hasNewLayout && bookmark?.bearings.index === last?.bearings.index)) return false;
    if (this.#bookmark) returnTo(this.#bookmark, stage, measured);
    this.#markedAt = this.#bookmark?.height ? stage.topOf(0) : NaN;
    return true;
  }

  #holdFor(frames: number): void {
    this.#isHolding = frames > 0;
    if (frames > 0) onNextFrame(() => this.#holdFor(frames - 1));
  }

  #keep(bookmark: Bookmark | undefined, { catalogue: { store } }: Rendered): void {
    this.#bookmark = bookmark;
    this.#store.keep(bookmark);
    // One with no name is on a page that has not come, and may only be passed.
    store?.need('place', bookmark?.name === undefined ? [] : [bookmark.bearings.index], bookmark?.name);
    this.#release = () => store?.need('place', []);
  }
}
