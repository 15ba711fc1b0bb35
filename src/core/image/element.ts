import type { Placeholder } from '../../markup/placeholder';
import { intrinsicSizeStyles } from '../../markup/served-styles';
import type { Shape } from '../../markup/shape';
import { dependsOnLayout, hasMedia, hasPicture, sourceKey, unmeasuredMarkup } from '../../markup/slots';
import type { ImageSource, Markup, Slot } from '../../markup/slots';
import { attributeOf, setAttribute } from '../dom/attributes';
import { Backdrop } from '../dom/backdrop';
import { Overlay } from '../dom/overlay';
import { hasLayout } from '../dom/preferences';
import { doNothing, type Undo } from '../dom/undo';
import { altTextStyles } from './alt-text';
import { answerFor, browsersAnswer, hasFinished, holdsBlank, type Absent, type Answers } from './answers';
import { blankMarkup } from './blank';
import { chosenMarkup, loadedCandidate, measuredMarkup, rememberLoaded } from './choice';
import { containmentStyles } from './effects';
import { followGrowth } from './growth';
import { SourceAttributes } from './source-attributes';

export interface ElementOptions {
  source: ImageSource;
  shape: Shape;
  placeholder: Placeholder;
  /** The box does not depend on the picture. */
  isBoxKnown?: boolean;
  /** For an image that came in the server's HTML: the names of the styles that we gave it there. */
  servedStyles?: readonly string[];
}

/** docs/architecture.md has the diagram. */
type Holding =
  | 'blank'
  | 'source' // which is still downloading
  | 'arrival' // the picture, over its placeholder until it can be drawn
  | 'picture'
  | 'replacement'; // another picture, which a script put there

/** The source that each element shows, so that a new loader for the same one does not load it again. */
const shownSources = new WeakMap<Element, string>();

/** The sources and styles that an image can be given. `ImageLoader` decides when. */
export class ImageElement implements Answers {
  holds: Holding = 'blank';
  private shape: Shape;
  private readonly source: ImageSource;
  private readonly attributes: SourceAttributes;
  private readonly overlay: Overlay;
  private readonly backdrop: Backdrop;
  /** Holds the box while the blank cannot. */
  private readonly spaceHolder: Overlay;
  /** There while the picture has failed. */
  private altText?: Overlay;
  private failedUrl = '';

  constructor(
    private readonly image: HTMLImageElement,
    private readonly options: ElementOptions,
  ) {
    this.shape = options.shape;
    this.attributes = new SourceAttributes(image, options.source);
    this.source = this.attributes.source;
    this.overlay = new Overlay(image);
    this.overlay.adopt(options.servedStyles ?? []);
    this.backdrop = new Backdrop(image, this.overlay, options.placeholder);
    this.spaceHolder = new Overlay(image);
    if (shownSources.has(image) && shownSources.get(image) === sourceKey(this.source)) this.holds = 'picture';
    else if (options.servedStyles && hasPicture(this.source)) this.holds = 'source';
    answerFor(image, this);
  }

  measuredMarkup(): Markup {
    return measuredMarkup(this.image, this.source, this.shape.ratio);
  }

  /** Asks for the very file that the browser has chosen by itself. */
  browsersMarkup(isEager: boolean): Markup {
    if (isEager) return this.#unmeasuredMarkup(false);
    return measuredMarkup(this.image, { ...this.source, maxDensity: Infinity }, this.shape.ratio);
  }

  showPlaceholder(): void {
    this.backdrop.show(this.shape.ratio, () => loadedCandidate(this.source));
  }

  showBlank(): void {
    shownSources.delete(this.image);
    this.#write('blank', blankMarkup(this.source, this.shape));
  }

  /** Styles stand in for a blank that has not loaded, or that a Content Security Policy forbids. False for the first. */
  holdSpace(): boolean {
    const { image } = this;
    const isPending = !hasFinished(image) && hasLayout();
    const isForbidden = !isPending && browsersAnswer(image, 'naturalWidth') === 0 && hasLayout();
    this.spaceHolder.clear();
    if (isPending || isForbidden) this.spaceHolder.set(containmentStyles(image, this.shape, isForbidden));
    return !isPending;
  }

  /** Gives it the real source, which the browser downloads into it. */
  leaveToBrowser(isLazy: boolean): void {
    if (isLazy && dependsOnLayout(this.source)) this.overlay.set(intrinsicSizeStyles(this.shape));
    setAttribute(this.image, 'loading', isLazy ? 'lazy' : 'eager');
    this.holds = 'source';
    this.attributes.write(this.#unmeasuredMarkup(isLazy));
  }

  awaitsFirstBytes(): boolean {
    const { image } = this;
    return this.holds === 'source' && !image.complete && image.naturalWidth === 0 && hasLayout();
  }

  /** With `width: auto`, an image is empty until its first bytes arrive. */
  hasLostItsBox(): boolean {
    return this.shape.ratio !== undefined && this.image.clientWidth === 0;
  }

  /** Draws the twin's download as it arrives. Browsers keep an old picture until the new one is whole, so that goes first. */
  join(twin: HTMLImageElement): void {
    const markup = chosenMarkup(this.image, twin, this.source, this.shape);
    this.holds = 'source';
    this.attributes.clear();
    queueMicrotask(() => {
      if (this.holds === 'source') this.#write('source', markup);
    });
  }

  /** Shows the candidate that `holder` has loaded. */
  showPictureOf(holder: HTMLImageElement): void {
    const holds = this.holds === 'picture' ? 'picture' : 'arrival';
    rememberLoaded(holder, this.source);
    if (holder === this.image && !dependsOnLayout(this.source)) this.holds = holds;
    else this.#write(holds, chosenMarkup(this.image, holder, this.source, this.shape));
  }

  reveal(): void {
    this.holds = 'picture';
    shownSources.set(this.image, sourceKey(this.source));
    this.#clearStyles();
  }

  /** Keeps a picture that is shown in step with its box, and with the `media` query that matches. */
  follow(): Undo {
    if (!dependsOnLayout(this.source)) return doNothing;
    if (hasMedia(this.source)) this.showPictureOf(this.image);
    return followGrowth(this.image, this.source, (twin) => this.showPictureOf(twin));
  }

  /** Returns whether it wrote a new blank. */
  reshape(shape: Shape): boolean {
    if (this.altText) this.showFailure(true);
    if (shape.width === this.shape.width && shape.ratio === this.shape.ratio) return false;
    this.shape = shape;
    if (this.holds === 'picture') this.showPictureOf(this.image);
    if (this.holds === 'blank') this.showBlank();
    return this.holds === 'blank';
  }

  noteFailure(holder = this.image): void {
    this.failedUrl = holder.currentSrc;
  }

  showFailure(hasFailed: boolean): void {
    this.altText?.clear();
    this.altText = hasFailed ? new Overlay(this.image) : undefined;
    if (!hasFailed) return;
    this.showPlaceholder();
    this.altText?.set(altTextStyles(this.image));
  }

  isReplaced(): boolean {
    return this.holds === 'replacement' || this.attributes.wereChanged();
  }

  makeWay(): void {
    if (this.holds === 'replacement') return;
    this.holds = 'replacement';
    shownSources.delete(this.image);
    this.attributes.makeWay();
    this.#clearStyles();
  }

  release(): void {
    this.attributes.restoreUsersSources();
    this.#clearStyles();
  }

  usersSlot(): Slot | undefined {
    return this.isReplaced() ? undefined : this.source;
  }

  absence(): Absent | undefined {
    if (this.holds !== 'blank' && !holdsBlank(this.image)) return undefined;
    if (this.isReplaced()) return { complete: false, currentSrc: '' };
    if (this.altText) return { complete: true, currentSrc: this.failedUrl || this.image.src };
    return { complete: !hasPicture(this.source), currentSrc: '' };
  }

  #unmeasuredMarkup(isLazy: boolean): Markup {
    return unmeasuredMarkup(this.source, this.shape, { isLazy, isBoxKnown: this.options.isBoxKnown });
  }

  #write(holds: Holding, markup: Markup): void {
    this.holds = holds;
    this.attributes.write(markup);
    // A lazy image far from the screen would not even load its blank, or a picture from the cache.
    if (attributeOf(this.image, 'loading') === 'lazy') setAttribute(this.image, 'loading', 'eager');
  }

  #clearStyles(): void {
    this.showFailure(false);
    this.spaceHolder.clear();
    this.overlay.clear();
  }
}
