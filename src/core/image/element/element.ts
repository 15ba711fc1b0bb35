import type { Placeholder } from '../../../markup/placeholder';
import { intrinsicSizeStyles } from '../../../markup/image/served-styles';
import type { Shape } from '../../../markup/shape';
import { dependsOnLayout, hasMedia, sourceKey, unmeasuredMarkup } from '../../../markup/image/slots';
import type { ImageSource, Markup } from '../../../markup/image/slots';
import { setAttribute } from '../../dom/attributes';
import { Backdrop } from '../../dom/backdrop';
import { Overlay } from '../../dom/overlay';
import { hasLayout } from '../../dom/preferences';
import { doNothing, type Undo } from '../../dom/undo';
import { altTextStyles } from './alt-text';
import { blankMarkup } from './blank';
import {
  chosenMarkup,
  loadedCandidate,
  measuredMarkup,
  previewOf,
  rememberLoaded,
  withoutScheme,
} from '../candidates/choice';
import { followGrowthSoon } from '../candidates/growth-loader';
import { SourceAttributes } from './source-attributes';
import { releaseSpace } from './space';

export interface ElementOptions {
  source: ImageSource;
  shape: Shape;
  placeholder: Placeholder;
  /** The box does not depend on the picture. */
  isBoxKnown?: boolean;
  /** For an image that came in the server's HTML: the names of the styles that we gave it there. */
  servedStyles?: readonly string[];
}

/** The source that each element shows, so that a new loader for the same one does not load it again. */
const shownSources = new WeakMap<Element, string>();

/** The sources and styles that an image can be given. It has no state of its own: `ImageLoader` decides when. */
export class ImageElement {
  readonly #image: HTMLImageElement;
  readonly #options: ElementOptions;
  shape: Shape;
  readonly source: ImageSource;
  readonly attributes: SourceAttributes;
  readonly #overlay: Overlay;
  readonly #backdrop: Backdrop;
  readonly #altText: Overlay;

  constructor(image: HTMLImageElement, options: ElementOptions) {
    this.#image = image;
    this.#options = options;
    this.shape = options.shape;
    this.attributes = new SourceAttributes(image, options.source);
    this.source = this.attributes.source;
    this.#overlay = new Overlay(image);
    this.#overlay.adopt(options.servedStyles ?? []);
    this.#backdrop = new Backdrop(image, this.#overlay, options.placeholder);
    this.#altText = new Overlay(image);
  }

  showsItsSource(): boolean {
    return shownSources.has(this.#image) && shownSources.get(this.#image) === sourceKey(this.source);
  }

  /** With `width: auto`, an image is empty until its first bytes arrive. */
  hasLostItsBox(): boolean {
    return this.shape.ratio !== undefined && this.#image.clientWidth === 0;
  }

  measuredMarkup(): Markup {
    return measuredMarkup(this.#image, this.source, this.shape.ratio);
  }

  /** Asks for the very file that the browser has chosen by itself. */
  browsersMarkup(isEager: boolean): Markup {
    if (isEager) return this.#unmeasuredMarkup(false);
    return measuredMarkup(this.#image, { ...this.source, maxDensity: Infinity }, this.shape.ratio);
  }

  showPlaceholder(): void {
    this.#backdrop.show(this.shape.ratio, () => loadedCandidate(this.source));
  }

  /** Returns false if the preview is not drawn after all, as under a Content Security Policy. */
  keepServedPreview(): boolean {
    const image = this.#image;
    const url = previewOf(this.source);
    if (!url) return false;
    const { backgroundImage } = getComputedStyle(image);
    if (!backgroundImage.includes(withoutScheme(url, image.baseURI))) return false;
    // An alternate's rule ends with a failure, and its preview should not.
    if (hasMedia(this.source)) this.#overlay.set({ backgroundImage });
    this.#backdrop.keepPreview(this.shape);
    return true;
  }

  showPreview(url: string): void {
    this.showPlaceholder();
    this.#backdrop.showPreview(url, this.shape);
    if (!hasMedia(this.source)) return;
    // The rules that give an alternate its placeholder are important too.
    const { style } = this.#image;
    style.setProperty('background-image', style.backgroundImage, 'important');
  }

  showBlank(): void {
    shownSources.delete(this.#image);
    this.attributes.writeForNow(blankMarkup(this.source, this.shape));
  }

  /** Gives it the real source, which the browser downloads into it. */
  leaveToBrowser(isLazy: boolean): void {
    if (isLazy && dependsOnLayout(this.source)) this.#overlay.set(intrinsicSizeStyles(this.shape));
    setAttribute(this.#image, 'loading', isLazy ? 'lazy' : 'eager');
    this.attributes.write(this.#unmeasuredMarkup(isLazy));
  }

  /** Draws the twin's download as it arrives. Browsers keep an old picture until the new one is whole, so that goes first. */
  join(twin: HTMLImageElement, isStillWanted: () => boolean): void {
    const markup = chosenMarkup(this.#image, twin, this.source, this.shape);
    this.attributes.clear();
    queueMicrotask(() => {
      if (isStillWanted()) this.attributes.writeForNow(markup);
    });
  }

  /** Shows the candidate that `holder` has loaded. */
  showPictureOf(holder: HTMLImageElement): void {
    rememberLoaded(holder, this.source);
    if (holder === this.#image && !dependsOnLayout(this.source)) return;
    this.attributes.writeForNow(chosenMarkup(this.#image, holder, this.source, this.shape));
  }

  reveal(): void {
    shownSources.set(this.#image, sourceKey(this.source));
    this.#clearStyles();
  }

  /** Keeps a picture that is shown in step with its box, and with the `media` query that matches. */
  follow(): Undo {
    if (!dependsOnLayout(this.source) || !hasLayout()) return doNothing;
    if (hasMedia(this.source)) this.showPictureOf(this.#image);
    return followGrowthSoon(this.#image, this.source, (twin) => this.showPictureOf(twin));
  }

  showFailure(hasFailed: boolean): void {
    this.#altText.clear();
    if (!hasFailed) return;
    this.showPlaceholder();
    this.#altText.set(altTextStyles(this.#image));
  }

  makeWay(): void {
    shownSources.delete(this.#image);
    this.attributes.makeWay();
    this.#clearStyles();
  }

  release(): void {
    this.attributes.restoreUsersSources();
    this.#clearStyles();
  }

  #unmeasuredMarkup(isLazy: boolean): Markup {
    return unmeasuredMarkup(this.source, this.shape, { isLazy, isBoxKnown: this.#options.isBoxKnown });
  }

  #clearStyles(): void {
    this.#altText.clear();
    releaseSpace(this.#image);
    this.#overlay.clear();
  }
}
