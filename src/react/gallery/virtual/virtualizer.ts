// Chooses which tiles of a virtual gallery are mounted, whenever the page scrolls or is laid out again.
import { setTimer, listenTo, onNextFrame } from '../../../core/dom/events';
import { onResize } from '../../../core/dom/resize';
import { noop, combineCleanups, type Cleanup } from '../../../core/dom/cleanup';
import { MAX_LOOK_AHEAD_PX } from '../../../core/scheduler/policy';
import { observe } from '../../../core/visibility/observe';
import { walkAncestors } from '../../../core/visibility/scrollers';
import { onAncestorScroll } from '../scrolling';
import { forwardFocus, findMountedTiles, findTilesInUse } from './in-use';
import { ScrollAnchoring } from './scroll-anchoring';
import type { VirtualRange, MeasuredLayout, RenderedState } from './range';
import { GalleryViewport } from './gallery-viewport';
import { redirectTabToViewport, focusVisibleTile } from './tab-entry';

/** Tiles are mounted a few rows at a time, when less than this fraction of the overscan is left. */
const MIN_OVERSCAN_FRACTION = 0.75;
/** Keeps the total under 400, including the tiles that stay mounted for other reasons. */
const MAX_NEAR_TILES = 380;
/** After a jump, only visible tiles are mounted for this long, because a dragged scrollbar jumps again at once. */
const AFTER_JUMP_MS = 100;

export class Virtualizer {
  readonly #gallery: HTMLElement;
  readonly #onRangeChange: (range: VirtualRange, isUrgent: boolean) => void;
  readonly #anchoring: ScrollAnchoring;
  #rendered!: RenderedState;
  #viewport!: GalleryViewport;
  #widthBefore?: number;
  #ignoredWidth?: number;
  #cancelLater: Cleanup = noop;

  constructor(gallery: HTMLElement, onRangeChange: (range: VirtualRange, isUrgent: boolean) => void) {
    this.#gallery = gallery;
    this.#onRangeChange = onRangeChange;
    this.#anchoring = new ScrollAnchoring(gallery);
  }

  start(): Cleanup {
    const gallery = this.#gallery;
    const view = gallery.ownerDocument.defaultView!;
    const onChange = (): void => {
      this.#viewport.findScroller();
      this.#update(true);
    };
    let lastScrolled: Node | undefined;
    const onScroll = (scrolled: Node): void => {
      if (scrolled === lastScrolled) return this.#update(true);
      lastScrolled = scrolled;
      onChange();
    };
    // Deferred by a frame, because changing the layout in the callback causes a "ResizeObserver loop" error.
    let cancelFrame = noop;
    const onResized = (): void => {
      cancelFrame();
      cancelFrame = onNextFrame(onChange);
    };
    const hasOwnTabIndex = gallery.hasAttribute('tabindex');
    const onUse = ({ target }: Event): void => {
      // The gallery itself gets the focus when a focused button inside it unmounts.
      if (target === gallery && !hasOwnTabIndex) focusVisibleTile(gallery);
      else this.#update(false);
    };
    return combineCleanups(
      // First, because it may undo a scroll before the next listener sees it.
      redirectTabToViewport(gallery),
      onAncestorScroll(gallery, onScroll),
      listenTo(view, { resize: onChange }),
      listenTo(gallery, { focusin: onUse, play: onUse }),
      onResize(gallery, onResized),
      // More tiles can come into view without a scroll, when a scroller grows or content above shrinks.
      ...[...walkAncestors(gallery), gallery.ownerDocument.body].map((ancestor) => onResize(ancestor, onResized)),
      observe(gallery, onResized),
      this.#anchoring.start(),
      () => cancelFrame(),
      () => this.#cancelLater(),
    );
  }

  /** Returns the width. Also call it just before React changes the layout, as the app may have scrolled unnoticed. */
  captureAnchor(): number {
    const width = this.#viewport.measure();
    if (width > 0) this.#anchoring.capture(this.#viewport, this.#rendered);
    return width;
  }

  /** Call it after each commit. */
  show(rendered: RenderedState): void {
    const before = this.#rendered as RenderedState | undefined;
    const { structure, items, measured } = rendered;
    const hasNewLayout = before?.structure !== structure || before.measured !== measured;
    forwardFocus(this.#gallery);
    // A page may arrive between a scroll and its event.
    if (!hasNewLayout && before.items !== items) this.captureAnchor();
    this.#rendered = rendered;
    if (!hasNewLayout && before.items === items) return;

    if (hasNewLayout) this.#viewport = new GalleryViewport(this.#gallery, structure.outline.blocks);
    const width = this.#viewport.measure();
    if (hasNewLayout && measured && width > 0) {
      // Breaks a loop in which the narrower layout removes the scrollbar and the wider one brings it back.
      this.#ignoredWidth = width === this.#widthBefore && width > measured.width ? width : undefined;
    }
    const hasMoved = this.#anchoring.restore(rendered, before, width > 0 ? this.#viewport : undefined);
    if (hasNewLayout || hasMoved) this.#update(false);
  }

  #update(isUrgent: boolean): void {
    const { range, structure, measured } = this.#rendered;
    const width = this.captureAnchor();
    if (width === 0 && range.width !== undefined) return;
    const density = devicePixelRatio;
    const inUse = findTilesInUse(this.#gallery).map(structure.getItemKey);
    if (measured?.density !== density || (width !== measured.width && width !== this.#ignoredWidth)) {
      this.#widthBefore = range.width;
      const near = measured ? range.near : findMountedTiles(this.#gallery).map(structure.getItemKey);
      return this.#onRangeChange({ width, density, near, inUse }, isUrgent);
    }
    const near = this.#findNearTiles(measured, isUrgent);
    if (near !== range.near || inUse.join() !== range.inUse.join()) {
      this.#onRangeChange({ ...range, near, inUse }, isUrgent);
    }
  }

  /** Returns the previous array while it still covers enough, which avoids a render. */
  #findNearTiles({ search }: MeasuredLayout, mayBeJump: boolean): string[] {
    const { range, structure } = this.#rendered;
    const within = (overscan: number): string[] =>
      this.#viewport.findTilesWithin(overscan, search).map(structure.getItemKey);
    const mounted = new Set(range.near);
    const visible = within(0);
    this.#cancelLater();
    if (mayBeJump && visible.length > 0 && !visible.some((key) => mounted.has(key))) {
      this.#cancelLater = setTimer(AFTER_JUMP_MS, () => this.#update(false));
      return visible;
    }

    let overscan = MAX_LOOK_AHEAD_PX;
    let near = within(overscan);
    while (near.length > MAX_NEAR_TILES && overscan > 1) {
      overscan /= 2;
      near = within(overscan);
    }
    const isSmallEnough = mounted.size <= Math.min(MAX_NEAR_TILES, 2 * near.length) || mounted.size === near.length;
    return isSmallEnough && within(overscan * MIN_OVERSCAN_FRACTION).every((key) => mounted.has(key))
      ? range.near
      : near;
  }
}
