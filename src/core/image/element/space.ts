import { intrinsicSizeStyles } from '../../../markup/image/server-styles';
import type { ImageSource } from '../../../markup/image/source-sets';
import type { NaturalSize } from '../../../markup/natural-size';
import { hasLayout } from '../../dom/preferences';
import { StyleOverride } from '../../dom/style-override';
import { blankContent } from './blank';
import { holdsBlank } from './progress';

/** The styles that keep an image's box while it has no natural size, on which many layouts depend. */
export class Space {
  readonly #image: HTMLImageElement;
  readonly #styles: StyleOverride;
  isCovered = false;

  constructor(image: HTMLImageElement) {
    this.#image = image;
    this.#styles = new StyleOverride(image);
  }

  /** Lays out and draws the blank in place of what the element is downloading. */
  cover(source: ImageSource, naturalSize: NaturalSize): void {
    this.isCovered = hasLayout();
    if (!this.isCovered) return;
    const { url, content } = blankContent(source, naturalSize);
    this.#styles.set({ content });
    if (holdsBlank(this.#image) && !this.#image.style.contain) return;
    // The blank has yet to load: in Chromium for one microtask, and in Firefox for some frames.
    this.contain(naturalSize);
    const blank = Object.assign(new Image(), { src: url });
    const endContainment = (): void => {
      if (this.isCovered && blank.naturalWidth > 0) this.#styles.set({ contain: undefined });
    };
    blank.onload = endContainment;
    queueMicrotask(endContainment);
  }

  /** Gives nearly the right box at once, where a blank takes a frame or a Content Security Policy forbids it. */
  contain(naturalSize: NaturalSize, isBroken = false): void {
    if (!naturalSize.ratio || !hasLayout()) return;
    this.#styles.set({ ...intrinsicSizeStyles(naturalSize), contain: 'size' });
    // A broken image would be as large as its alt text, and ignore the ratio of its attributes.
    if (!isBroken) return;
    this.#styles.set({ aspectRatio: this.#image.style.aspectRatio || String(naturalSize.ratio), overflow: 'hidden' });
  }

  clear(): void {
    this.isCovered = false;
    this.#styles.clear();
  }
}
