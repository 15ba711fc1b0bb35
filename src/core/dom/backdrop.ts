import { backdropStyles, cssUrl, type Placeholder } from '../../markup/placeholder';
import type { Overlay } from './overlay';

/** Shows a placeholder in an element's box, once however often it is asked to. */
export class Backdrop {
  private wasShown = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly overlay: Overlay,
    private readonly placeholder: Placeholder,
  ) {}

  /** `findBetter` may know of a picture that is a better likeness than the placeholder. */
  show(ratio?: number, findBetter?: () => string | undefined): void {
    if (this.wasShown) return;
    this.wasShown = true;
    const { element } = this;
    const placeholder = { ...this.placeholder, thumbnail: findBetter?.() ?? this.placeholder.thumbnail };
    if (!placeholder.thumbnail && !placeholder.blurhash && !placeholder.color) return;
    // The parts of a shorthand with a variable cannot be read, so they could not be put back.
    if (element.style.background.includes('var(')) return;
    const computed = getComputedStyle(element);
    const objectFit = element.matches('img,video') ? computed.objectFit : undefined;
    this.overlay.set({
      backgroundColor: placeholder.color,
      ...backdropStyles(placeholder, { ratio, objectFit, objectPosition: computed.objectPosition }),
    });
  }

  /** Puts a picture in the place of a blur that was shown. */
  replaceBlur(url: string): void {
    const { thumbnail, blurhash } = this.placeholder;
    if (this.wasShown && (thumbnail || blurhash)) this.overlay.set({ backgroundImage: cssUrl(url) });
  }

  /** Lets `show` work once more. */
  reset(): void {
    this.wasShown = false;
  }
}
