import { getOpacity } from '../../markup/image/served-preview';
import { getPlaceholderStyles, cssUrl, getExactFitStyles, type Placeholder } from '../../markup/placeholder';
import type { NaturalSize } from '../../markup/shape';
import { Overlay } from './overlay';

export interface BackdropOptions {
  placeholder: Placeholder;
  naturalSize: NaturalSize;
  /** For an element that came in the server's HTML: the names of the styles that we gave it there. */
  servedStyles?: readonly string[];
}

/** A picture in which the real one can be made out, such as a preview. */
export interface Likeness {
  url: string;
  /** Those of its CSS url(). */
  modifiers?: string;
}

/** The parts of a shorthand with a variable cannot be read, so they could not be put back. */
export function hasUnreadableBackground(element: HTMLElement): boolean {
  return element.style.background.includes('var(');
}

function isSamePlaceholder(a: Placeholder, b: Placeholder): boolean {
  return a.thumbnail === b.thumbnail && a.blurhash === b.blurhash && a.color === b.color;
}

/** An element's background until its picture is there: first its placeholder, and then maybe a likeness. */
export class Backdrop {
  readonly #element: HTMLElement;
  readonly overlay: Overlay;
  #options: BackdropOptions;
  shows: 'nothing' | 'placeholder' | 'likeness' = 'nothing';

  constructor(element: HTMLElement, options: BackdropOptions) {
    this.#element = element;
    this.#options = options;
    this.overlay = new Overlay(element);
    this.overlay.adopt(options.servedStyles);
  }

  update(options: BackdropOptions): void {
    const isNew = !isSamePlaceholder(options.placeholder, this.#options.placeholder);
    this.#options = options;
    if (isNew && this.shows === 'placeholder') this.#drawPlaceholder();
  }

  /** Draws once, however often it is asked to. */
  showPlaceholder(): void {
    if (this.shows !== 'nothing') return;
    this.shows = 'placeholder';
    const { thumbnail, blurhash, color } = this.#options.placeholder;
    if (thumbnail || blurhash || color) this.#drawPlaceholder();
  }

  /** It lies exactly where the picture will. */
  showLikeness({ url, modifiers }: Likeness): void {
    if (hasUnreadableBackground(this.#element)) return;
    this.keepLikeness();
    this.overlay.set({ backgroundColor: this.#colorBehind(url), backgroundImage: cssUrl(url, modifiers) });
  }

  /** Moves the background that is drawn to where the picture will lie, and lets no placeholder take its place. */
  keepLikeness(): void {
    const element = this.#element;
    const { width = 0, ratio = 1 } = this.#options.naturalSize;
    const style = getComputedStyle(element);
    const fits = (): boolean => Math.min(element.clientWidth, element.clientHeight * ratio) >= width;
    const isUnscaled = style.objectFit === 'none' || (style.objectFit === 'scale-down' && fits());
    this.shows = 'likeness';
    this.overlay.set(getExactFitStyles(style, isUnscaled ? width : undefined));
  }

  clear(): void {
    this.shows = 'nothing';
    this.overlay.clear();
  }

  #drawPlaceholder(): void {
    const element = this.#element;
    const { placeholder, naturalSize } = this.#options;
    if (hasUnreadableBackground(element)) return;
    const computed = getComputedStyle(element);
    const objectFit = element.matches('img,video') ? computed.objectFit : undefined;
    this.overlay.set({
      backgroundColor: this.#colorBehind(placeholder.thumbnail),
      backgroundImage: undefined,
      ...getPlaceholderStyles(placeholder, {
        ratio: naturalSize.ratio,
        objectFit,
        objectPosition: computed.objectPosition,
      }),
    });
  }

  /** The colour shows while a background is on its way, but would fill the clear parts of a transparent one. */
  #colorBehind(src: string | undefined): string | undefined {
    const { thumbnail, color } = this.#options.placeholder;
    return !src || getOpacity({ src, thumbnail }) === 'opaque' ? color : undefined;
  }
}
