import { getOpacity } from '../../markup/image/preloaded-previews';
import {
  getPlaceholderStyles,
  cssUrl,
  getExactFitStyles,
  type Placeholder,
  type Styles,
} from '../../markup/placeholder';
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
    this.keepInterimImage({ backgroundColor: this.#getColorBehind(url), backgroundImage: cssUrl(url, modifiers) });
  }

  /** Treats the background, with these styles, as an interim image: aligns it, and stops placeholders from replacing it. */
  keepInterimImage(styles: Styles): void {
    const element = this.#element;
    const { width = 0, ratio = 1 } = this.#options.naturalSize;
    const style = getComputedStyle(element);
    const fitsInBox = (): boolean => Math.min(element.clientWidth, element.clientHeight * ratio) >= width;
    const isUnscaled = style.objectFit === 'none' || (style.objectFit === 'scale-down' && fitsInBox());
    this.shows = 'interim image';
    this.#override.set({ ...getExactFitStyles(style, isUnscaled ? width : undefined), ...styles });
  }

  clear(): void {
    this.shows = 'nothing';
    this.#override.clear();
  }

  #drawPlaceholder(): void {
    const element = this.#element;
    const { placeholder, naturalSize } = this.#options;
    if (hasUnreadableBackground(element)) return;
    const computed = getComputedStyle(element);
    const objectFit = element.matches('img,video') ? computed.objectFit : undefined;
    this.#override.set({
      backgroundColor: this.#getColorBehind(placeholder.thumbnail),
      backgroundImage: undefined,
      ...getPlaceholderStyles(placeholder, {
        ratio: naturalSize.ratio,
        objectFit,
        objectPosition: computed.objectPosition,
      }),
    });
  }

  /** The colour shows while the background loads. It is left out behind a transparent image, as it would show. */
  #getColorBehind(src: string | undefined): string | undefined {
    const { thumbnail, color } = this.#options.placeholder;
    return !src || getOpacity({ src, thumbnail }) === 'opaque' ? color : undefined;
  }
}
