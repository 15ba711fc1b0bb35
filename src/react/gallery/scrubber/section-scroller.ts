// Reads from the DOM where a gallery's sections lie and where the reader is, and scrolls to another place.
import { binarySearch } from '../../../album/binary-search';
import { setTimer } from '../../../core/dom/events';
import { noop, type Cleanup } from '../../../core/dom/cleanup';
import { pageQueue } from '../../../core/queue/page-queue';
import { findScroller } from '../../../core/visibility/scrollers';

/** In the viewport's coordinates. */
interface Edges {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface ScrollPosition {
  /** Where the rail goes: beside the part of the gallery that is on the screen. */
  rail: { top: number; height: number; edge: number };
  /** The gallery is taller than the screen. */
  isLong: boolean;
  /** Enough of it is on the screen. */
  isRailVisible: boolean;
  /** How far the reader is through the gallery, from 0 to 1. */
  fraction: number;
  section: number;
  /** The same for the start of each section. It is the same array until the layout changes. */
  fractions: number[];
}

/** At both ends of the rail, for half of the thumb. */
const INSET = 28;
const MIN_RAIL_HEIGHT = 100;
/** A step of more pixels than this is too quick to see anything. */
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
  /** How far the gallery can be scrolled before its end is on the screen. */
  #range = 1;
  /** What the page keeps clear above a heading, as for a sticky header. */
  #scrollPadding = 0;
  /** The last sections cannot reach the top of the screen. One of them counts for as long as the page stays still. */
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
    // Scrolling goes by whole pixels.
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

  /** Within `slack` of a section's start it goes to the heading, as the rail is too short to hit that by hand. */
  goToFraction(fraction: number, slack: number): void {
    const section = this.sectionAt(fraction);
    const start = this.#fractions[section]!;
    this.#goTo((fraction < 1 && fraction - start <= slack ? start : fraction) * this.#range, section);
  }

  goToSection(section: number): void {
    this.#goTo(Math.min(this.#offsets[section]!, this.#range), section);
  }

  /** Lets the pictures and pages of this place load. */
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
