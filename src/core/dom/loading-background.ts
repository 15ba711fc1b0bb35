import { getOpacity } from '../../markup/image/preloaded-previews';
import { getPlaceholderUrl } from '../../markup/choose-placeholder';
import { fillsBox, getFitStyles, type ImageFit } from '../../markup/fit';
import { cssUrl, getBackgroundStyles, getColorStyles } from '../../markup/placeholder';
import type { Placeholder, Styles } from '../../markup/placeholder';
import type { NaturalSize } from '../../markup/natural-size';
import { StyleOverride } from './style-override';

export interface LoadingBackgroundOptions {
  placeholder: Placeholder;
  naturalSize: NaturalSize;
  /** The names of the inline styles that we rendered it with, and that go with the placeholder. */
  renderedStyles?: readonly string[];
}

/** A recognisable version of the image that shows while it loads, such as a preview. */
export interface InterimImage {
  url: string;
  /** The modifiers for its CSS url(). */
  modifiers?: string;
}

/** The longhands of a `background` that uses var() read as empty, so we could not restore them afterwards. */
export function hasUnreadableBackground(element: HTMLElement): boolean {
  return element.style.background.includes('var(');
}

function isSamePlaceholder(a: Placeholder, b: Placeholder): boolean {
  return a.thumbnail === b.thumbnail && a.blurhash === b.blurhash && a.color === b.color;
}

/** An element's background while its image loads: first the placeholder, then perhaps an interim image. */
export class LoadingBackground {
  readonly #element: HTMLElement;
  readonly #override: StyleOverride;
  #options: LoadingBackgroundOptions;
  shows: 'nothing' | 'placeholder' | 'interim image' = 'nothing';

  constructor(element: HTMLElement, options: LoadingBackgroundOptions) {
    this.#element = element;
    this.#options = options;
    this.#override = new StyleOverride(element);
    this.#override.adopt(options.renderedStyles);
  }

  update(options: LoadingBackgroundOptions): void {
    const isNew = !isSamePlaceholder(options.placeholder, this.#options.placeholder);
    this.#options = options;
    if (isNew && this.shows === 'placeholder') this.#drawPlaceholder();
  }

  /** Later calls do nothing. */
  showPlaceholder(): void {
    if (this.shows !== 'nothing') return;
    this.shows = 'placeholder';
    const { thumbnail, blurhash, color } = this.#options.placeholder;
    if (thumbnail || blurhash || color) this.#drawPlaceholder();
  }

  /** Draws it exactly where the image will be. */
  showInterimImage({ url, modifiers }: InterimImage): void {
    if (hasUnreadableBackground(this.#element)) return;
    // Set before the styles are read, so it is taken at once. A frame later, Chromium may fetch a `no-store` file again.
    this.#override.set({ backgroundImage: cssUrl(url, modifiers) });
    this.keepInterimImage(this.#getColorBehind(url, this.#readFit()));
  }

  /** Treats the background, with these styles, as an interim image: aligns it, and stops placeholders from replacing it. */
  keepInterimImage(styles: Styles): void {
    const element = this.#element;
    const { width = 0, ratio = 1 } = this.#options.naturalSize;
    const fit = this.#readFit();
    const fitsInBox = (): boolean => Math.min(element.clientWidth, element.clientHeight * ratio) >= width;
    const isUnscaled = fit.objectFit === 'none' || (fit.objectFit === 'scale-down' && fitsInBox());
    this.shows = 'interim image';
    this.#override.set({ ...styles, ...getFitStyles(fit, isUnscaled ? width : undefined) });
  }

  clear(): void {
    this.shows = 'nothing';
    this.#override.clear();
  }

  #readFit(): ImageFit {
    const { objectFit, objectPosition } = getComputedStyle(this.#element);
    const { ratio } = this.#options.naturalSize;
    return this.#element.matches('img,video') ? { ratio, objectFit, objectPosition } : { ratio };
  }

  #drawPlaceholder(): void {
    const element = this.#element;
    const { placeholder } = this.#options;
    if (hasUnreadableBackground(element)) return;
    const fit = this.#readFit();
    const url = getPlaceholderUrl(placeholder, fit.ratio);
    this.#override.set({ backgroundImage: undefined, ...this.#getColorBehind(placeholder.thumbnail, fit) });
    if (url) {
      this.#override.set(getBackgroundStyles(url, fit));
    } else if (placeholder.color && !fillsBox(fit)) {
      // An SVG draws the colour, and cannot read the page's variables.
      this.#override.set({ backgroundColor: placeholder.color });
      const { backgroundColor } = getComputedStyle(element);
      this.#override.set({ backgroundColor: undefined, ...getColorStyles(backgroundColor, fit) });
    }
  }

  /** The colour shows while the background loads. It is left out where it would show through that or beside it. */
  #getColorBehind(src: string | undefined, fit: ImageFit): Styles {
    const { thumbnail, color } = this.#options.placeholder;
    const isHidden = fillsBox(fit) && (!src || getOpacity({ src, thumbnail }) === 'opaque');
    return color && isHidden ? getColorStyles(color, fit) : { backgroundColor: undefined, backgroundClip: undefined };
  }
}
