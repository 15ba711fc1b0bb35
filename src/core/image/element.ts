import { attributeOf, setAttribute } from '../dom/attributes';
import { Backdrop, type Placeholder } from '../dom/backdrop';
import { Overlay } from '../dom/overlay';
import { hasLayout } from '../dom/preferences';
import type { Shape } from '../dom/shape';
import { chosenPixels, measuredMarkup } from './drawn-size';
import { containmentStyles, intrinsicSizeStyles } from './effects';
import { applyMarkup, blankMarkup, chosenMarkup, dependsOnLayout, unmeasuredMarkup } from './markup';
import type { ImageSource, Markup } from './markup';

export interface ElementOptions {
  source: ImageSource;
  shape: Shape;
  placeholder: Placeholder;
  /** The box does not depend on the picture. */
  isBoxKnown?: boolean;
  /** For an image that came in the server's HTML: the names of the styles that we gave it there. */
  servedStyles?: readonly string[];
}

/** The sources and styles that an image can be given. `ImageLoader` decides when. */
export class ImageElement {
  shape: Shape;
  private readonly overlay: Overlay;
  private readonly backdrop: Backdrop;
  /** Holds the box while the blank cannot. */
  private readonly spaceHolder: Overlay;

  constructor(
    private readonly image: HTMLImageElement,
    private readonly options: ElementOptions,
  ) {
    this.shape = options.shape;
    this.overlay = new Overlay(image);
    this.overlay.adopt(options.servedStyles ?? []);
    this.backdrop = new Backdrop(image, this.overlay, options.placeholder);
    this.spaceHolder = new Overlay(image);
  }

  measuredMarkup(): Markup {
    return measuredMarkup(this.image, this.options.source, this.shape.ratio);
  }

  unmeasuredMarkup(isLazy: boolean): Markup {
    return unmeasuredMarkup(this.options.source, this.shape, { isLazy, isBoxKnown: this.options.isBoxKnown });
  }

  showPlaceholder(): void {
    this.backdrop.show(this.shape.ratio);
  }

  showBlank(): void {
    applyMarkup(this.image, blankMarkup(this.options.source, this.shape));
    this.endLaziness();
  }

  isBlankPending(): boolean {
    return !this.image.complete && hasLayout();
  }

  /** Styles stand in for a blank that has not loaded, or that a Content Security Policy forbids. */
  holdSpace(): void {
    const { image } = this;
    const isForbidden = image.complete && image.naturalWidth === 0 && hasLayout();
    this.spaceHolder.clear();
    if (isForbidden || this.isBlankPending()) this.spaceHolder.set(containmentStyles(image, this.shape, isForbidden));
  }

  /** Gives it the real source, which the browser downloads into it. */
  leaveToBrowser(isLazy: boolean): void {
    if (isLazy && dependsOnLayout(this.options.source)) this.overlay.set(intrinsicSizeStyles(this.shape));
    setAttribute(this.image, 'loading', isLazy ? 'lazy' : 'eager');
    applyMarkup(this.image, this.unmeasuredMarkup(isLazy));
  }

  /** Shows the candidate that `holder` has loaded. */
  showPictureOf(holder: HTMLImageElement): void {
    this.showPicture(chosenPixels(holder, this.options.source));
  }

  showPicture(pixels: number): void {
    applyMarkup(this.image, chosenMarkup(this.options.source, this.shape, pixels));
    this.endLaziness();
  }

  clearStyles(): void {
    this.spaceHolder.clear();
    this.overlay.clear();
  }

  /** A lazy image far from the screen would not even load its blank, or a picture from the cache. */
  private endLaziness(): void {
    if (attributeOf(this.image, 'loading') === 'lazy') setAttribute(this.image, 'loading', 'eager');
  }
}
