import { intrinsicSizeStyles } from '../../../markup/image/server-styles';
import type { ImageSource } from '../../../markup/image/source-sets';
import type { NaturalSize } from '../../../markup/natural-size';
import { hasLayout } from '../../dom/preferences';
import { StyleOverride } from '../../dom/style-override';
import { blankContent } from './blank';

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
    this.#styles.set({ ...intrinsicSizeStyles(naturalSize), content });
    if (!this.#image.style.contain) return;
    const onload = (): unknown => this.isCovered && this.#styles.set({ contain: undefined });
    Object.assign(new Image(), { onload, src: url });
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
