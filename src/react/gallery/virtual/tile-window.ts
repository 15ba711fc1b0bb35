// Chooses which tiles of a virtual gallery are mounted, whenever the page scrolls or is laid out anew.
import { setTimer, listenTo, onNextFrame } from '../../../core/dom/events';
import { onResize } from '../../../core/dom/resize';
import { noop, combineCleanups, type Cleanup } from '../../../core/dom/undo';
import { MAX_LOOK_AHEAD_PX } from '../../../core/queue/policy';
import { observe } from '../../../core/visibility/observe';
import { walkAncestors } from '../../../core/visibility/scrollers';
import { onScrollAround } from '../scrolling';
import { handOnFocus, tilesIn, tilesInUse } from './in-use';
import { PlaceKeeper } from './place-keeper';
import type { Choice, Measured, Rendered } from './plan';
import { Stage } from './stage';
import { enterOnScreen, focusOnScreen } from './tab-entry';

/** Tiles are mounted a few rows at a time, when less than this share of the reach is left. */
const LEAST_SHARE = 0.75;
/** It leaves room, below 400, for the tiles that are kept for other reasons. */
const MOST_NEAR = 380;
/** After a jump only the screen is mounted, as a dragged scrollbar jumps again at once. Its pages also go first. */
const AFTER_JUMP_MS = 100;

export class TileWindow {
  readonly #gallery: HTMLElement;
  readonly #choose: (choice: Choice, isUrgent: boolean) => void;
  readonly #place: PlaceKeeper;
  #rendered!: Rendered;
  #stage!: Stage;
  #widthBefore?: number;
  #refusedWidth?: number;
  #cancelLater: Cleanup = noop;

  constructor(gallery: HTMLElement, choose: (choice: Choice, isUrgent: boolean) => void) {
    this.#gallery = gallery;
    this.#choose = choose;
    this.#place = new PlaceKeeper(gallery);
  }

  start(): Cleanup {
    const gallery = this.#gallery;
    const view = gallery.ownerDocument.defaultView!;
    const onChange = (): void => {
      this.#stage.findScroller();
      this.#update(true);
    };
    let lastScrolled: Node | undefined;
    const onScroll = (scrolled: Node): void => {
      if (scrolled === lastScrolled) return this.#update(true);
      lastScrolled = scrolled;
      onChange();
    };
    // Changing the layout inside a ResizeObserver's callback would be reported as a loop.
    let cancelFrame = noop;
    const onResized = (): void => {
      cancelFrame();
      cancelFrame = onNextFrame(onChange);
    };
    const hasOwnTabIndex = gallery.hasAttribute('tabindex');
    const onUse = ({ target }: Event): void => {
      // The gallery itself gets the focus from a button in it that has gone.
      if (target === gallery && !hasOwnTabIndex) focusOnScreen(gallery);
      else this.#update(false);
    };
    return combineCleanups(
      // First, as it may take a scroll back.
      enterOnScreen(gallery),
      onScrollAround(gallery, onScroll),
      listenTo(view, { resize: onChange }),
      listenTo(gallery, { focusin: onUse, play: onUse }),
      onResize(gallery, onResized),
      // A scroller may grow, and what stands above the gallery may shrink, with no scroll.
      ...[...walkAncestors(gallery), gallery.ownerDocument.body].map((ancestor) => onResize(ancestor, onResized)),
      observe(gallery, onResized),
      this.#place.start(),
      () => cancelFrame(),
      () => this.#cancelLater(),
    );
  }

  /** Call it just before React changes the layout, too: the app may have scrolled since the last event. Returns the width. */
  markPlace(): number {
    const width = this.#stage.look();
    if (width > 0) this.#place.mark(this.#stage, this.#rendered);
    return width;
  }

  /** Call it after each commit. */
  show(rendered: Rendered): void {
    const before = this.#rendered as Rendered | undefined;
    const { catalogue, items, measured } = rendered;
    const hasNewLayout = before?.catalogue !== catalogue || before.measured !== measured;
    handOnFocus(this.#gallery);
    // A page may arrive between a scroll and its event.
    if (!hasNewLayout && before.items !== items) this.markPlace();
    this.#rendered = rendered;
    if (!hasNewLayout && before.items === items) return;

    if (hasNewLayout) this.#stage = new Stage(this.#gallery, catalogue.outline.blocks);
    const width = this.#stage.look();
    if (hasNewLayout && measured && width > 0) {
      // At the narrower width the scrollbar has gone, and at the wider it would come back, without end.
      this.#refusedWidth = width === this.#widthBefore && width > measured.width ? width : undefined;
    }
    const hasMoved = this.#place.restore(rendered, before, width > 0 ? this.#stage : undefined);
    if (hasNewLayout || hasMoved) this.#update(false);
  }

  #update(isUrgent: boolean): void {
    const { choice, catalogue, measured } = this.#rendered;
    const width = this.markPlace();
    if (width === 0 && choice.width !== undefined) return;
    const density = devicePixelRatio;
    const inUse = tilesInUse(this.#gallery).map(catalogue.keyOf);
    if (measured?.density !== density || (width !== measured.width && width !== this.#refusedWidth)) {
      this.#widthBefore = choice.width;
      const near = measured ? choice.near : tilesIn(this.#gallery).map(catalogue.keyOf);
      return this.#choose({ width, density, near, inUse }, isUrgent);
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
      this.#cancelLater = setTimer(AFTER_JUMP_MS, () => this.#update(false));
      return visible;
    }

    let reach = MAX_LOOK_AHEAD_PX;
    let near = within(reach);
    while (near.length > MOST_NEAR && reach > 1) {
      reach /= 2;
      near = within(reach);
    }
    const willDo = mounted.size <= Math.min(MOST_NEAR, 2 * near.length) || mounted.size === near.length;
    return willDo && within(reach * LEAST_SHARE).every((key) => mounted.has(key)) ? choice.near : near;
  }
}
