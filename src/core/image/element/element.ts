import { intrinsicSizeStyles } from '../../../markup/image/served-styles';
import type { NaturalSize } from '../../../markup/shape';
import { dependsOnLayout, requestKey, hasMedia, sourceKey, getUnmeasuredMarkup } from '../../../markup/image/slots';
import type { ImageSource, Markup } from '../../../markup/image/slots';
import { setAttribute } from '../../dom/attributes';
import type { Likeness } from '../../dom/backdrop';
import { backgroundFor } from '../../dom/detached-image';
import { Overlay } from '../../dom/overlay';
import { hasLayout } from '../../dom/preferences';
import { doNothing, type Undo } from '../../dom/undo';
import { chosenMarkup, measuredMarkup, neededPixels, rememberLoaded } from '../candidates/choice';
import { followGrowthSoon } from '../candidates/growth-loader';
import { blankMarkup, holdBlank } from './blank';
import { SourceAttributes } from './source-attributes';
import { holdSpace } from './space';

export interface ElementOptions {
  source: ImageSource;
  naturalSize: NaturalSize;
  /** The box does not depend on the picture. */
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
  #letGoOfBlank = doNothing;
  /** Holds the box where the sources do not. */
  readonly #space: Overlay;

  constructor(image: HTMLImageElement, options: ElementOptions) {
    this.#image = image;
    this.attributes = new SourceAttributes(image, options.source, options.renderedBlank);
    this.#options = this.attributes.withUsersSources(options);
    if (this.#options === options) this.#blank = options.renderedBlank;
    this.#space = new Overlay(image);
  }

  /** With the `<source>` elements of the user's own `<picture>`, if the image is in one. */
  get source(): ImageSource {
    return this.#options.source;
  }

  /** Returns whether the shape has changed. */
  update(options: ElementOptions): boolean {
    const { width, ratio } = this.#options.naturalSize;
    const isReshaped = options.naturalSize.width !== width || options.naturalSize.ratio !== ratio;
    this.#options = this.attributes.withUsersSources(options);
    if (isReshaped) this.#blank = undefined;
    return isReshaped;
  }

  showsItsSource(): boolean {
    return shownSources.has(this.#image) && shownSources.get(this.#image) === sourceKey(this.source);
  }

  /** With `width: auto`, an image is empty until its first bytes arrive. */
  hasLostItsBox(): boolean {
    return this.#options.naturalSize.ratio !== undefined && this.#image.clientWidth === 0;
  }

  measuredMarkup(source = this.source): Markup {
    return measuredMarkup(this.#image, source, this.#options.naturalSize.ratio);
  }

  /** Asks for the very file that the browser has chosen by itself. */
  browsersMarkup(isEager: boolean): Markup {
    return isEager ? this.#unmeasuredMarkup(false) : this.measuredMarkup({ ...this.source, maxDensity: Infinity });
  }

  showBlank(): void {
    shownSources.delete(this.#image);
    this.#blank ??= blankMarkup(this.source, this.#options.naturalSize);
    this.attributes.writeForNow(this.#blank);
    this.needBlank(true);
  }

  /** Leaves the previous source's picture in the element, and returns false if that cannot last. */
  inherit(earlier: ImageElement): boolean {
    shownSources.delete(this.#image);
    return earlier.#image === this.#image && requestKey(earlier.#options.source) === requestKey(this.#options.source);
  }

  /** The picture of the previous source as a background. Chromium has already dropped it if `crossOrigin` has changed. */
  backgroundFrom(earlier: ImageElement): Likeness | undefined {
    if (earlier.#image.naturalWidth === 0) return undefined;
    return {
      url: backgroundFor(earlier.#image, neededPixels(this.#image, this.source, this.#options.naturalSize.ratio)),
    };
  }

  /** Counts its blank towards the page's budget, or no longer. */
  needBlank(isNeeded: boolean): void {
    const letGoOfEarlier = this.#letGoOfBlank;
    this.#letGoOfBlank = isNeeded ? holdBlank(this.#blank?.srcSet) : doNothing;
    letGoOfEarlier();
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

  /** Draws the twin's download as it arrives. Browsers keep an old picture until the new one is whole, so that goes first. */
  join(twin: HTMLImageElement, isStillWanted: () => boolean): void {
    const markup = this.#markupOf(twin);
    this.attributes.clear();
    queueMicrotask(() => {
      if (isStillWanted()) this.attributes.writeForNow(markup);
    });
  }

  /** Shows the candidate that `holder` has loaded. */
  showPictureOf(holder: HTMLImageElement): void {
    rememberLoaded(holder, this.source);
    if (holder !== this.#image || dependsOnLayout(this.source)) this.attributes.writeForNow(this.#markupOf(holder));
  }

  reveal(): void {
    shownSources.set(this.#image, sourceKey(this.source));
    this.needBlank(false);
    this.#space.clear();
  }

  /** Keeps a picture that is shown in step with its box, and with the `media` query that matches. */
  follow(): Undo {
    if (!dependsOnLayout(this.source) || !hasLayout()) return doNothing;
    if (hasMedia(this.source)) this.showPictureOf(this.#image);
    return followGrowthSoon(this.#image, this.source, (twin) => this.showPictureOf(twin));
  }

  makeWay(): void {
    shownSources.delete(this.#image);
    this.attributes.makeWay(this.source);
    this.#space.clear();
  }

  release(): void {
    this.attributes.restoreUsersSources();
    this.#space.clear();
  }

  #markupOf(holder: HTMLImageElement): Markup {
    return chosenMarkup(this.#image, holder, this.source, this.#options.naturalSize);
  }

  #unmeasuredMarkup(isLazy: boolean): Markup {
    const { naturalSize, isBoxKnown } = this.#options;
    return getUnmeasuredMarkup(this.source, naturalSize, { isLazy, isBoxKnown });
  }
}
