import { intrinsicSizeStyles } from '../../../markup/image/server-styles';
import type { NaturalSize } from '../../../markup/natural-size';
import {
  dependsOnLayout,
  requestKey,
  hasMedia,
  sourceKey,
  getUnmeasuredMarkup,
} from '../../../markup/image/source-sets';
import type { ImageSource, Markup } from '../../../markup/image/source-sets';
import { setAttribute } from '../../dom/attributes';
import type { InterimImage } from '../../dom/loading-background';
import { captureAsUrl } from '../../dom/detached-image';
import { StyleOverride } from '../../dom/style-override';
import { hasLayout } from '../../dom/preferences';
import { noop, type Cleanup } from '../../dom/cleanup';
import { chosenMarkup, measureMarkup, measureNeededPixels, rememberLoaded } from '../candidates/choice';
import { followGrowthSoon } from '../candidates/growth-loader';
import { blankMarkup, holdBlank } from './blank';
import { SourceAttributes } from './source-attributes';
import { holdSpace } from './space';

export interface ElementOptions {
  source: ImageSource;
  naturalSize: NaturalSize;
  /** The box does not depend on the image. */
  isBoxKnown?: boolean;
  /** The blank of this source and shape, if the element was rendered with it. */
  renderedBlank?: Markup;
}

/** The source that each element shows, so that a new loader for the same one does not load it again. */
const shownSources = new WeakMap<Element, string>();

/** The sources that an image can be given. `ImageLoader` decides when. */
export class ImageElement {
  readonly #image: HTMLImageElement;
  #options: ElementOptions;
  readonly attributes: SourceAttributes;
  #blank?: Markup;
  #releaseBlank = noop;
  /** Holds the box where the sources do not. */
  readonly #space: StyleOverride;

  constructor(image: HTMLImageElement, options: ElementOptions) {
    this.#image = image;
    this.attributes = new SourceAttributes(image, options.source, options.renderedBlank);
    this.#options = this.attributes.withUserSources(options);
    if (this.#options === options) this.#blank = options.renderedBlank;
    this.#space = new StyleOverride(image);
  }

  /** With the `<source>` elements of the user's own `<picture>`, if the image is in one. */
  get source(): ImageSource {
    return this.#options.source;
  }

  /** Returns whether the shape has changed. */
  update(options: ElementOptions): boolean {
    const { width, ratio } = this.#options.naturalSize;
    const isResized = options.naturalSize.width !== width || options.naturalSize.ratio !== ratio;
    this.#options = this.attributes.withUserSources(options);
    if (isResized) this.#blank = undefined;
    return isResized;
  }

  showsItsSource(): boolean {
    return shownSources.has(this.#image) && shownSources.get(this.#image) === sourceKey(this.source);
  }

  /** With `width: auto`, an image is empty until its first bytes arrive. */
  hasLostItsBox(): boolean {
    return this.#options.naturalSize.ratio !== undefined && this.#image.clientWidth === 0;
  }

  measureMarkup(source = this.source): Markup {
    return measureMarkup(this.#image, source, this.#options.naturalSize.ratio);
  }

  /** Asks for the very file that the browser has chosen by itself. */
  getBrowserMarkup(isEager: boolean): Markup {
    return isEager ? this.#unmeasuredMarkup(false) : this.measureMarkup({ ...this.source, maxDensity: Infinity });
  }

  showBlank(): void {
    shownSources.delete(this.#image);
    this.#blank ??= blankMarkup(this.source, this.#options.naturalSize);
    this.attributes.writeForNow(this.#blank);
    this.needBlank(true);
  }

  /** Leaves the previous source's image in the element, and returns false if that cannot last. */
  inherit(earlier: ImageElement): boolean {
    shownSources.delete(this.#image);
    return earlier.#image === this.#image && requestKey(earlier.#options.source) === requestKey(this.#options.source);
  }

  /** The image of the previous source as a background. Chromium has already dropped it if `crossOrigin` has changed. */
  backgroundFrom(earlier: ImageElement): InterimImage | undefined {
    if (earlier.#image.naturalWidth === 0) return undefined;
    return {
      url: captureAsUrl(earlier.#image, measureNeededPixels(this.#image, this.source, this.#options.naturalSize.ratio)),
    };
  }

  /** Counts its blank towards the page's budget, or no longer. */
  needBlank(isNeeded: boolean): void {
    const releaseEarlier = this.#releaseBlank;
    this.#releaseBlank = isNeeded ? holdBlank(this.#blank?.srcSet) : noop;
    releaseEarlier();
  }

  /** Returns false while the blank is still loading. */
  holdSpace(): boolean {
    return holdSpace(this.#image, this.#options.naturalSize, this.#space);
  }

  /** Gives it the real source, which the browser downloads into it. */
  leaveToBrowser(isLazy: boolean): void {
    if (isLazy && dependsOnLayout(this.source)) this.#space.set(intrinsicSizeStyles(this.#options.naturalSize));
    setAttribute(this.#image, 'loading', isLazy ? 'lazy' : 'eager');
    this.attributes.write(this.#unmeasuredMarkup(isLazy));
  }

  /**
   * Draws the twin's download as it arrives. Browsers keep an old image until the new one is whole, so that goes first.
   */
  join(twin: HTMLImageElement, isStillWanted: () => boolean): void {
    const markup = this.#getChosenMarkup(twin);
    this.attributes.clear();
    queueMicrotask(() => {
      if (isStillWanted()) this.attributes.writeForNow(markup);
    });
  }

  /** Shows the candidate that `loadedImage` has loaded. */
  showCandidateFrom(loadedImage: HTMLImageElement): void {
    rememberLoaded(loadedImage, this.source);
    if (loadedImage !== this.#image || dependsOnLayout(this.source)) {
      this.attributes.writeForNow(this.#getChosenMarkup(loadedImage));
    }
  }

  reveal(): void {
    shownSources.set(this.#image, sourceKey(this.source));
    this.needBlank(false);
    this.#space.clear();
  }

  /** Keeps an image that is shown in step with its box, and with the `media` query that matches. */
  follow(): Cleanup {
    if (!dependsOnLayout(this.source) || !hasLayout()) return noop;
    if (hasMedia(this.source)) this.showCandidateFrom(this.#image);
    return followGrowthSoon(this.#image, this.source, (twin) => this.showCandidateFrom(twin));
  }

  yieldToScript(): void {
    shownSources.delete(this.#image);
    this.attributes.yieldToScript(this.source);
    this.#space.clear();
  }

  release(): void {
    this.attributes.restoreUserSources();
    this.#space.clear();
  }

  #getChosenMarkup(loadedImage: HTMLImageElement): Markup {
    return chosenMarkup(this.#image, loadedImage, this.source, this.#options.naturalSize);
  }

  #unmeasuredMarkup(isLazy: boolean): Markup {
    const { naturalSize, isBoxKnown } = this.#options;
    return getUnmeasuredMarkup(this.source, naturalSize, { isLazy, isBoxKnown });
  }
}
