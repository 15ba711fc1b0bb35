// Chooses which tiles of a virtual gallery are mounted, and keeps the reader's place when the layout changes.
import { after, listenTo, onNextFrame } from '../../../core/dom/events';
import { onResize } from '../../../core/dom/resize';
import { doNothing, undoAll, type Undo } from '../../../core/dom/undo';
import { FARTHEST_LOOK_AHEAD_PX } from '../../../core/queue/policy';
import { observe } from '../../../core/visibility/observe';
import { ancestorsOf } from '../../../core/visibility/scrollers';
import type { Catalogue } from '../use-source';
import { bookmarkOf, returnTo, type Bookmark } from './bookmark';
import { BookmarkStore } from './bookmark-store';
import { handOnFocus, tilesInUse } from './in-use';
import type { Measured } from './plan';
import { Stage } from './stage';

/** Tiles are named by their keys, so that they stay mounted while the list changes around them. */
export interface Choice {
  /** Missing before the first measurement, and 0 if the gallery was hidden then. */
  width?: number;
  near: string[];
  /** Those with the focus or with a playing clip. */
  inUse: string[];
}

/** What React has put in the DOM. */
export interface Rendered {
  choice: Choice;
  catalogue: Catalogue;
  measured?: Measured;
}

/** Tiles are mounted a few rows at a time, when less than this share of the reach is left. */
const LEAST_SHARE = 0.75;
/** It leaves room, below 400, for the tiles that are kept for other reasons. */
const MOST_NEAR = 380;
/** After a jump only the screen is mounted, as a dragged scrollbar jumps again at once. Its pages also go first. */
const AFTER_JUMP_MS = 100;

export class TileWindow {
  readonly #gallery: HTMLElement;
  readonly #choose: (choice: Choice, isUrgent: boolean) => void;
  #rendered!: Rendered;
  #stage!: Stage;
  #bookmark?: Bookmark;
  #store?: BookmarkStore;
  /** Where the gallery was when the bookmark was set. It holds until the reader scrolls, so resizes do not add up. */
  #markedAt = NaN;
  #widthBefore?: number;
  #refusedWidth?: number;
  #cancelLater: Undo = doNothing;

  constructor(gallery: HTMLElement, choose: (choice: Choice, isUrgent: boolean) => void) {
    this.#gallery = gallery;
    this.#choose = choose;
  }

  start(): Undo {
    const gallery = this.#gallery;
    const view = gallery.ownerDocument.defaultView!;
    const onChange = (): void => {
      this.#stage.findScroller();
      this.#update(true);
    };
    let lastScrolled: EventTarget | null;
    const onScroll = ({ target }: Event): void => {
      if (target === lastScrolled) return this.#update(true);
      if (!(target as Node).contains?.(gallery) && target !== gallery.ownerDocument) return;
      lastScrolled = target;
      onChange();
    };
    // Changing the layout inside a ResizeObserver's callback would be reported as a loop.
    let cancelFrame = doNothing;
    const onResized = (): void => {
      cancelFrame();
      cancelFrame = onNextFrame(onChange);
    };
    const onUse = (): void => this.#update(false);
    const root = gallery.getRootNode();
    return undoAll(
      listenTo(view, { scroll: onScroll, resize: onChange }),
      root === gallery.ownerDocument ? doNothing : listenTo(root, { scroll: onScroll }),
      listenTo(gallery, { focusin: onUse, play: onUse }),
      onResize(gallery, onResized),
      // A scroller may grow, and what stands above the gallery may shrink, with no scroll.
      ...[...ancestorsOf(gallery), gallery.ownerDocument.body].map((ancestor) => onResize(ancestor, onResized)),
      observe(gallery, onResized),
      () => cancelFrame(),
      () => this.#store?.flush(),
      () => this.#cancelLater(),
    );
  }

  /** Call it just before React changes the layout, too: the app may have scrolled since the last event. Returns the width. */
  markPlace(): number {
    const { catalogue, measured } = this.#rendered;
    const width = this.#stage.look();
    const top = this.#stage.topOf(0);
    if (width === 0 || Math.abs(top - this.#markedAt) < 1) return width;
    this.#markedAt = top;
    this.#bookmark = bookmarkOf(this.#stage, catalogue, measured);
    this.#store?.keep(this.#bookmark);
    return width;
  }

  /** Call it after each commit. */
  show(rendered: Rendered): void {
    const before = this.#rendered as Rendered | undefined;
    const { catalogue, measured } = rendered;
    this.#rendered = rendered;
    handOnFocus(this.#gallery);
    if (before?.catalogue === catalogue && before.measured === measured) return;

    this.#stage = new Stage(this.#gallery, catalogue.outline.blocks);
    const width = this.#stage.look();
    if (measured && width > 0) {
      // At the narrower width the scrollbar has gone, and at the wider it would come back, without end.
      this.#refusedWidth = width === this.#widthBefore && width > measured.width ? width : undefined;
      if (this.#store?.path !== location.pathname) this.#arrive(catalogue !== before?.catalogue);
      if (this.#bookmark) returnTo(this.#bookmark, this.#stage, catalogue, measured);
      this.#store?.keep(this.#bookmark);
      this.#markedAt = this.#bookmark?.height ? this.#stage.topOf(0) : NaN;
    }
    this.#update(false);
  }

  /** At the first layout, and when a router keeps the gallery for another page. */
  #arrive(hasOtherItems: boolean): void {
    this.#store = new BookmarkStore(this.#gallery);
    this.#bookmark = this.#store.read() ?? (hasOtherItems ? undefined : this.#bookmark);
  }

  #update(isUrgent: boolean): void {
    const { choice, catalogue, measured } = this.#rendered;
    const width = this.markPlace();
    if (width === 0 && choice.width !== undefined) return;
    const inUse = tilesInUse(this.#gallery).map(catalogue.keyOf);
    if (!measured || (width !== measured.width && width !== this.#refusedWidth)) {
      this.#widthBefore = choice.width;
      return this.#choose({ ...choice, width, inUse }, isUrgent);
    }
    const near = this.#nearTiles(measured, isUrgent);
    if (near !== choice.near || inUse.join() !== choice.inUse.join()) {
      this.#choose({ ...choice, near, inUse }, isUrgent);
    }
  }

  /** The same array, for as long as it will do. */
  #nearTiles({ search }: Measured, mayBeJump: boolean): string[] {
    const { choice, catalogue } = this.#rendered;
    const within = (reach: number): string[] => this.#stage.tilesWithin(reach, search).map(catalogue.keyOf);
    const mounted = new Set(choice.near);
    const visible = within(0);
    this.#cancelLater();
    if (mayBeJump && visible.length > 0 && !visible.some((key) => mounted.has(key))) {
      this.#cancelLater = after(AFTER_JUMP_MS, () => this.#update(false));
      return visible;
    }

    let reach = FARTHEST_LOOK_AHEAD_PX;
    let near = within(reach);
    while (near.length > MOST_NEAR && reach > 1) {
      reach /= 2;
      near = within(reach);
    }
    const willDo = mounted.size <= Math.min(MOST_NEAR, 2 * near.length) || mounted.size === near.length;
    return willDo && within(reach * LEAST_SHARE).every((key) => mounted.has(key)) ? choice.near : near;
  }
}
