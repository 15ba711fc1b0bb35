// Measures a gallery's sections and the scroll position within them, and scrolls to a section.
import { binarySearch } from '../../../album/binary-search';
import { setTimer } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/cleanup';
import { pageQueue } from '../../../core/scheduler/page-queue';
import { findScroller } from '../../../core/visibility/scrollers';

/** In the viewport's coordinates. */
interface Edges {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface ScrollPosition {
  /** The rail's position: next to the visible part of the gallery. */
  rail: { top: number; height: number; edge: number };
  /** The gallery is taller than the viewport. */
  isLong: boolean;
  /** Enough of the gallery is in the viewport to show the rail. */
  isRailVisible: boolean;
  /** The scroll progress through the gallery, from 0 to 1. */
  fraction: number;
  section: number;
  /** The same for the start of each section. The array keeps its identity until the layout changes. */
  fractions: number[];
}

/** Space for half of the thumb, at both ends of the rail. */
const INSET = 28;
const MIN_RAIL_HEIGHT = 100;
/** A larger step is too fast for the user to see anything, so downloads pause. */
const MAX_SLOW_STEP_PX = 40;
const REST_MS = 200;

export class SectionScroller {
  readonly #gallery: HTMLElement;
  readonly #view: Window;
  scroller?: Element;
  isRtl = false;
  /** From the gallery's top to each section's. */
  #offsets: number[] = [];
  #fractions: number[] = [];
  /** How far the gallery can be scrolled before its end is in the viewport. */
  #range = 1;
  /** The page's scroll padding and the heading's scroll margin, as used for a sticky header. */
  #scrollPadding = 0;
  /** The last sections cannot scroll to the top of the viewport. The chosen one stays current until the next scroll. */
  #chosen?: { section: number; offset: number };
  #cancelStop: Cleanup = noop;

  constructor(gallery: HTMLElement) {
    this.#gallery = gallery;
    this.#view = gallery.ownerDocument.defaultView!;
  }

  /** Call it when the layout has changed. */
  measureSections(): void {
    const gallery = this.#gallery;
    const sections = [...gallery.querySelectorAll(':scope > section')];
    const { top, height } = gallery.getBoundingClientRect();
    this.scroller = findScroller(gallery);
    this.isRtl = getComputedStyle(gallery).direction === 'rtl';
    const { scrollPaddingTop } = getComputedStyle(this.scroller ?? gallery.ownerDocument.documentElement);
    const { scrollMarginTop } = getComputedStyle(gallery.querySelector(':scope > section [id]') ?? gallery);
    this.#scrollPadding = (parseFloat(scrollPaddingTop) || 0) + (parseFloat(scrollMarginTop) || 0);
    const viewport = this.#measureViewport();
    this.#range = Math.max(1, height - (viewport.bottom - viewport.top));
    this.#offsets = sections.map((section, index) => (index === 0 ? 0 : section.getBoundingClientRect().top - top));
    this.#fractions = this.#offsets.map((offset) => Math.min(1, offset / this.#range));
  }

  measurePosition(): ScrollPosition {
    const viewport = this.#measureViewport();
    const gallery = this.#gallery.getBoundingClientRect();
    const top = Math.max(0, viewport.top, gallery.top) + INSET;
    const height = Math.min(this.#view.innerHeight, viewport.bottom, gallery.bottom) - INSET - top;
    const offset = viewport.top - gallery.top;
    // The + 1 allows for scroll positions being rounded to whole pixels.
    const fraction = Math.max(0, Math.min(1, (offset + 1) / this.#range));
    const chosen = this.#chosen && Math.abs(this.#chosen.offset - offset) < 1 ? this.#chosen.section : undefined;
    return {
      rail: { top, height: Math.max(0, height), edge: this.isRtl ? viewport.left : viewport.right },
      isLong: this.#range > 1,
      isRailVisible: height >= MIN_RAIL_HEIGHT,
      fraction,
      section: chosen ?? this.sectionAt(fraction),
      fractions: this.#fractions,
    };
  }

  sectionAt(fraction: number): number {
    return binarySearch(1, this.#fractions.length, (section) => this.#fractions[section]! > fraction) - 1;
  }

  /** Snaps to a section's heading within `slack` of it, because the rail is too short to hit that by hand. */
  goToFraction(fraction: number, slack: number): void {
    const section = this.sectionAt(fraction);
    const start = this.#fractions[section]!;
    this.#goTo((fraction < 1 && fraction - start <= slack ? start : fraction) * this.#range, section);
  }

  goToSection(section: number): void {
    this.#goTo(Math.min(this.#offsets[section]!, this.#range), section);
  }

  /** Lets the images and pages at the current position load. */
  readonly stopScrubbing = (): void => {
    this.#cancelStop();
    pageQueue().setScrubbing(false);
  };

  #goTo(offset: number, section: number): void {
    const measureOffset = (): number => this.#measureViewport().top - this.#gallery.getBoundingClientRect().top;
    const step = offset - measureOffset();
    if (Math.abs(step) > MAX_SLOW_STEP_PX) {
      pageQueue().setScrubbing(true);
      this.#cancelStop();
      this.#cancelStop = setTimer(REST_MS, this.stopScrubbing);
    }
    (this.scroller ?? this.#view).scrollBy({ top: step, behavior: 'instant' });
    this.#chosen = { section, offset: measureOffset() };
  }

  #measureViewport(): Edges {
    const { scroller } = this;
    if (!scroller) {
      const right = this.#gallery.ownerDocument.documentElement.clientWidth;
      return { top: this.#scrollPadding, bottom: this.#view.innerHeight, left: 0, right };
    }
    const box = scroller.getBoundingClientRect();
    const [top, left] = [box.top + scroller.clientTop, box.left + scroller.clientLeft];
    return {
      top: top + this.#scrollPadding,
      bottom: top + scroller.clientHeight,
      left,
      right: left + scroller.clientWidth,
    };
  }
}
