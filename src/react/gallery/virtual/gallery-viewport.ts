// Reads from the DOM where a virtual gallery lies under the screen.
import { binarySearch } from '../../../album/binary-search';
import { measureViewport } from '../../../core/visibility/geometry';
import { findScroller } from '../../../core/visibility/scrollers';
import type { Block } from '../../../layout/outline';
import type { TileSearch } from '../../../layout/search';
import { findBlockIndex } from '../../../layout/relative-position';

/** Holds until the gallery is laid out anew. Lengths are in the gallery's own pixels, whatever scales it. */
export class GalleryViewport {
  readonly #gallery: HTMLElement;
  readonly #blocks: Block[];
  readonly #elements: Element[];
  /** What was read since the last look. */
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

  /** Looks anew, and returns the width that the tiles share. It is 0 while the gallery is hidden. */
  measure(): number {
    const first = this.#elements[0]!;
    this.#tops.clear();
    const drawnWidth = first.getBoundingClientRect().width;
    const statedWidth = drawnWidth && parseFloat(getComputedStyle(first).width);
    const viewport = this.#scroller?.getBoundingClientRect() ?? { ...measureViewport(first), top: 0 };
    // A computed width has few digits, so it is used only where a transform makes the drawn one wrong.
    const width = Math.abs(drawnWidth - statedWidth) > 0.01 ? statedWidth : drawnWidth;
    this.#scale = drawnWidth / width || 1;
    this.#viewportTop = viewport.top;
    this.height = viewport.height / this.#scale;
    return width;
  }

  /** From the top of the screen to that of a block. */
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

  /** The tiles on the screen, and within `overscan` of it. */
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

  /** The browser then glides to a link's heading, and to the place that it restores. */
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
