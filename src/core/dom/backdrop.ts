import { backdropStyles, cssUrl, exactFraming, type Placeholder } from '../../markup/placeholder';
import type { Shape } from '../../markup/shape';
import type { Overlay } from './overlay';

/** The parts of a shorthand with a variable cannot be read, so they could not be put back. */
export function hasUnreadableBackground(element: HTMLElement): boolean {
  return element.style.background.includes('var(');
}

/** Shows a placeholder in an element's box, once however often it is asked to. */
export class Backdrop {
  readonly #element: HTMLElement;
  readonly #overlay: Overlay;
  readonly #placeholder: Placeholder;
  #wasShown = false;

  constructor(element: HTMLElement, overlay: Overlay, placeholder: Placeholder) {
    this.#element = element;
    this.#overlay = overlay;
    this.#placeholder = placeholder;
  }

  /** `findBetter` may know of a picture that is a better likeness than the placeholder. */
  show(ratio?: number, findBetter?: () => string | undefined): void {
    if (this.#wasShown) return;
    this.#wasShown = true;
    const element = this.#element;
    const placeholder = { ...this.#placeholder, thumbnail: findBetter?.() ?? this.#placeholder.thumbnail };
    if (!placeholder.thumbnail && !placeholder.blurhash && !placeholder.color) return;
    if (hasUnreadableBackground(element)) return;

    const computed = getComputedStyle(element);
    const objectFit = element.matches('img,video') ? computed.objectFit : undefined;
    this.#overlay.set({
      backgroundColor: placeholder.color,
      ...backdropStyles(placeholder, { ratio, objectFit, objectPosition: computed.objectPosition }),
    });
  }

  showPreview(url: string, shape: Shape): void {
    this.show(shape.ratio);
    if (hasUnreadableBackground(this.#element)) return;
    this.#overlay.set({ backgroundImage: cssUrl(url) });
    this.keepPreview(shape);
  }

  /** Moves a preview that is drawn to where the picture will lie, and lets no placeholder take its place. */
  keepPreview({ width = 0, ratio }: Shape): void {
    const element = this.#element;
    const style = getComputedStyle(element);
    const fits = (): boolean => Math.min(element.clientWidth, element.clientHeight * (ratio ?? 1)) >= width;
    const isUnscaled = style.objectFit === 'none' || (style.objectFit === 'scale-down' && fits());
    this.#wasShown = true;
    this.#overlay.set(exactFraming(style, isUnscaled ? width : undefined));
  }
}
