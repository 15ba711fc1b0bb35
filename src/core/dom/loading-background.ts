import { getOpacity } from '../../markup/image/preloaded-previews';
import { getPlaceholderStyles, cssUrl, getExactFitStyles, type Placeholder } from '../../markup/placeholder';
import type { NaturalSize } from '../../markup/natural-size';
import { StyleOverride } from './style-override';

export interface LoadingBackgroundOptions {
  placeholder: Placeholder;
  naturalSize: NaturalSize;
  /** For an element that came in the server's HTML: the names of the styles that we gave it there. */
  serverStyles?: readonly string[];
}

/** A picture in which the real one can be made out, such as a preview. */
export interface InterimImage {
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
export class LoadingBackground {
  readonly #element: HTMLElement;
  readonly override: StyleOverride;
  #options: LoadingBackgroundOptions;
  shows: 'nothing' | 'placeholder' | 'interim image' = 'nothing';

  constructor(element: HTMLElement, options: LoadingBackgroundOptions) {
    this.#element = element;
    this.#options = options;
    this.override = new StyleOverride(element);
    this.override.adopt(options.serverStyles);
  }

  update(options: LoadingBackgroundOptions): void {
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
  showInterimImage({ url, modifiers }: InterimImage): void {
    if (hasUnreadableBackground(this.#element)) return;
    this.keepInterimImage();
    this.override.set({ backgroundColor: this.#getColorBehind(url), backgroundImage: cssUrl(url, modifiers) });
  }

  /** Moves the background that is drawn to where the picture will lie, and lets no placeholder take its place. */
  keepInterimImage(): void {
    const element = this.#element;
    const { width = 0, ratio = 1 } = this.#options.naturalSize;
    const style = getComputedStyle(element);
    const fitsInBox = (): boolean => Math.min(element.clientWidth, element.clientHeight * ratio) >= width;
    const isUnscaled = style.objectFit === 'none' || (style.objectFit === 'scale-down' && fitsInBox());
    this.shows = 'interim image';
    this.override.set(getExactFitStyles(style, isUnscaled ? width : undefined));
  }

  clear(): void {
    this.shows = 'nothing';
    this.override.clear();
  }

  #drawPlaceholder(): void {
    const element = this.#element;
    const { placeholder, naturalSize } = this.#options;
    if (hasUnreadableBackground(element)) return;
    const computed = getComputedStyle(element);
    const objectFit = element.matches('img,video') ? computed.objectFit : undefined;
    this.override.set({
      backgroundColor: this.#getColorBehind(placeholder.thumbnail),
      backgroundImage: undefined,
      ...getPlaceholderStyles(placeholder, {
        ratio: naturalSize.ratio,
        objectFit,
        objectPosition: computed.objectPosition,
      }),
    });
  }

  /** The colour shows while a background is on its way, but would fill the clear parts of a transparent one. */
  #getColorBehind(src: string | undefined): string | undefined {
    const { thumbnail, color } = this.#options.placeholder;
    return !src || getOpacity({ src, thumbnail }) === 'opaque' ? color : undefined;
  }
}
