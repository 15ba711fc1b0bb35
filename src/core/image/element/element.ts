import { intrinsicSizeStyles } from '../../../markup/image/server-styles';
import type { NaturalSize } from '../../../markup/natural-size';
import { dependsOnLayout, getUnmeasuredMarkup, type ImageSource, type Markup } from '../../../markup/image/source-sets';
import { setAttribute } from '../../dom/attributes';
import { hasLayout } from '../../dom/preferences';
import { StyleOverride } from '../../dom/style-override';
import { chosenMarkup } from '../candidates/choice';
import { blankContent, blankMarkup } from './blank';
import { hasFinished, readNativeProperty } from './property-overrides';
import { SourceAttributes } from './source-attributes';

export interface ElementOptions {
  source: ImageSource;
  naturalSize: NaturalSize;
  /** The box does not depend on the image. */
  isBoxKnown?: boolean;
}

/** The sources that an image can be given, and the styles that keep its box. `ImageLoader` decides when. */
export class ImageElement {
  readonly #image: HTMLImageElement;
  readonly attributes: SourceAttributes;
  /** Its source has the `<source>` elements of the user's own `<picture>`, if the image is in one. */
  options: ElementOptions;
  readonly #space: StyleOverride;
  isCovered = false;

  constructor(image: HTMLImageElement, options: ElementOptions) {
    this.#image = image;
    this.attributes = new SourceAttributes(image, options.source);
    this.options = this.attributes.withUserSources(options);
    this.#space = new StyleOverride(image);
  }

  /** `srcSet` replaces the usual blank. */
  showBlank(srcSet?: string): void {
    const { source, naturalSize } = this.options;
    const isPlain = srcSet && !source.sources?.length;
    // A lazy image far from the viewport would not even load its blank.
    this.show(isPlain ? { src: source.src, srcSet, sources: [] } : blankMarkup(source, naturalSize), 'eager');
  }

  show(markup: Markup, loading: 'lazy' | 'eager'): void {
    // In this order, the browser requests neither the old sources nor the new ones too early.
    if (loading === 'lazy') setAttribute(this.#image, 'loading', loading);
    this.attributes.write(markup);
    setAttribute(this.#image, 'loading', loading);
  }

  /** The files that suit its box. `width` asks for the files of that width instead. */
  chooseMarkup(width?: number, source = this.options.source): Markup {
    if (!dependsOnLayout(source) || !hasLayout()) return this.getLazyMarkup();
    return chosenMarkup(this.#image, source, this.options.naturalSize, width);
  }

  /** Leaves the choice of file to the browser. */
  getLazyMarkup(): Markup {
    const { source, naturalSize, isBoxKnown } = this.options;
    return getUnmeasuredMarkup(source, naturalSize, { isLazy: true, isBoxKnown });
  }

  /** An image has no natural size until its first bytes arrive, and many layouts depend on that size. */
  cover(): void {
    const { source, naturalSize } = this.options;
    this.isCovered = hasLayout();
    if (this.isCovered)
      this.#space.set({ ...intrinsicSizeStyles(naturalSize), content: blankContent(source, naturalSize) });
  }

  /** Gives it nearly the right box at once, where a blank would take a frame. */
  contain(isBroken = false): void {
    const { naturalSize } = this.options;
    if (!naturalSize.ratio) return;
    // A broken image would be as large as its alt text, and ignore the ratio of its attributes.
    const ofBroken = isBroken && {
      aspectRatio: this.#image.style.aspectRatio || String(naturalSize.ratio),
      overflow: 'hidden',
    };
    this.#space.set({ ...intrinsicSizeStyles(naturalSize), contain: 'size', ...ofBroken });
  }

  /** Holds the box while the blank is loading, and where a Content Security Policy forbids the blank. */
  checkBlank(): void {
    const isPending = !hasFinished(this.#image);
    this.uncover();
    if (hasLayout() && (isPending || readNativeProperty(this.#image, 'naturalWidth') === 0)) this.contain(!isPending);
  }

  uncover(): void {
    this.isCovered = false;
    this.#space.clear();
  }
}
