// Measures a virtual gallery's position relative to the viewport.
import { binarySearch } from '../../../album/binary-search';
import { measureViewport } from '../../../core/visibility/geometry';
import { findScroller } from '../../../core/visibility/scrollers';
import type { Block } from '../../../layout/outline';
import type { TileSearch } from '../../../layout/search';
import { findBlockIndex } from '../../../layout/relative-position';

/** Valid until the gallery's layout changes. Lengths are in the gallery's own pixels, before any transform. */
export class GalleryViewport {
  readonly #gallery: HTMLElement;
  readonly #blocks: Block[];
  readonly #elements: Element[];
  /** Block positions, cached until the next `measure`. */
  readonly #tops = new Map<number, number>();
  #scroller?: Element;
  #viewportTop = 0;
  #scale = 1;
  height = 0;

  constructor(gallery: HTMLElement, blocks: Block[]) {
    this.#gallery = gallery;
    this.#blocks = blocks;
    this.#elements = [...gallery.querySelectorAll(':scope > section > :last-child')];
    this.findScroller();
  }

  findScroller(): void {
    this.#scroller = findScroller(this.#gallery);
  }

  /** Measures again, and returns the width available to the tiles. It is 0 while the gallery is hidden. */
  measure(): number {
    const first = this.#elements[0]!;
    this.#tops.clear();
    const drawnWidth = first.getBoundingClientRect().width;
    const statedWidth = drawnWidth && parseFloat(getComputedStyle(first).width);
    const viewport = this.#scroller?.getBoundingClientRect() ?? { ...measureViewport(first), top: 0 };
    // The computed `width` is rounded, so it is used only if a transform makes the bounding box wrong.
    const width = Math.abs(drawnWidth - statedWidth) > 0.01 ? statedWidth : drawnWidth;
    this.#scale = drawnWidth / width || 1;
    this.#viewportTop = viewport.top;
    this.height = viewport.height / this.#scale;
    return width;
  }

  /** The distance from the top of the viewport to the top of a block. */
  measureBlockTop(block: number): number {
    const top = this.#tops.get(block) ?? this.#elements[block]!.getBoundingClientRect().top;
    this.#tops.set(block, top);
    return (top - this.#viewportTop) / this.#scale;
  }

  /** The last block that starts above this height, or else the first. */
  findBlockAt(height: number): number {
    return binarySearch(1, this.#blocks.length, (block) => this.measureBlockTop(block) > height) - 1;
  }

  getBlockIndex(index: number): number {
    return findBlockIndex(this.#blocks, index);
  }

  /** The tiles in the viewport, or within `overscan` of it. */
  findTilesWithin(overscan: number, search: TileSearch): number[] {
    const lower = this.height + overscan;
    const tiles: number[] = [];
    for (let block = this.findBlockAt(-overscan); block < this.#blocks.length; block++) {
      const top = this.measureBlockTop(block);
      if (top > lower) break;
      tiles.push(...search(this.#blocks[block]!, -overscan - top, lower - top));
    }
    return tiles;
  }

  /** If so, the browser also animates the scroll to a linked heading and to a restored position. */
  isSmooth(): boolean {
    return getComputedStyle(this.#scroller ?? this.#gallery.ownerDocument.documentElement).scrollBehavior === 'smooth';
  }

  scrollToHeading(block: number): void {
    const heading = this.#gallery.ownerDocument.getElementById(this.#blocks[block]!.id);
    heading?.scrollIntoView({ behavior: 'instant' });
    this.#tops.clear();
  }

  scrollBy(pixels: number): void {
    const scroller = this.#scroller ?? this.#gallery.ownerDocument.defaultView;
    if (Math.abs(pixels) >= 1) scroller?.scrollBy({ top: pixels * this.#scale, behavior: 'instant' });
    this.#tops.clear();
  }
}
