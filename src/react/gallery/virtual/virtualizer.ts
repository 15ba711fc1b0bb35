// Chooses which tiles of a virtual gallery are mounted, whenever the page scrolls or is laid out anew.
import { setTimer, listenTo, onNextFrame } from '../../../core/dom/events';
import { onResize } from '../../../core/dom/resize';
import { noop, combineCleanups, type Cleanup } from '../../../core/dom/cleanup';
import { MAX_LOOK_AHEAD_PX } from '../../../core/queue/policy';
import { observe } from '../../../core/visibility/observe';
import { walkAncestors } from '../../../core/visibility/scrollers';
import { onAncestorScroll } from '../scrolling';
import { forwardFocus, findMountedTiles, findTilesInUse } from './in-use';
import { ScrollAnchoring } from './scroll-anchoring';
import type { VirtualRange, MeasuredLayout, RenderedState } from './range';
import { GalleryViewport } from './gallery-viewport';
import { redirectTabToViewport, focusVisibleTile } from './tab-entry';

/** Tiles are mounted a few rows at a time, when less than this share of the reach is left. */
const MIN_OVERSCAN_FRACTION = 0.75;
/** It leaves room, below 400, for the tiles that are kept for other reasons. */
const MAX_NEAR_TILES = 380;
/** After a jump only the screen is mounted, as a dragged scrollbar jumps again at once. Its pages also go first. */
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
    // Changing the layout inside a ResizeObserver's callback would be reported as a loop.
    let cancelFrame = noop;
    const onResized = (): void => {
      cancelFrame();
      cancelFrame = onNextFrame(onChange);
    };
    const hasOwnTabIndex = gallery.hasAttribute('tabindex');
    const onUse = ({ target }: Event): void => {
      // The gallery itself gets the focus from a button in it that has gone.
      if (target === gallery && !hasOwnTabIndex) focusVisibleTile(gallery);
      else this.#update(false);
    };
    return combineCleanups(
      // First, as it may take a scroll back.
      redirectTabToViewport(gallery),
      onAncestorScroll(gallery, onScroll),
      listenTo(view, { resize: onChange }),
      listenTo(gallery, { focusin: onUse, play: onUse }),
      onResize(gallery, onResized),
      // A scroller may grow, and what stands above the gallery may shrink, with no scroll.
      ...[...walkAncestors(gallery), gallery.ownerDocument.body].map((ancestor) => onResize(ancestor, onResized)),
      observe(gallery, onResized),
      this.#anchoring.start(),
      () => cancelFrame(),
      () => this.#cancelLater(),
    );
  }

  /** Call it just before React changes the layout, too: the app may have scrolled since the last event. Returns the width. */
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
      // At the narrower width the scrollbar has gone, and at the wider it would come back, without end.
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

  /** The same array, for as long as it will do. */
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
