import { blurhashToDataURL } from '../../placeholder/blurhash';
import type { Overlay, Styles } from './overlay';

/** What shows in a box until its picture arrives. `thumbnail` wins over `blurhash`, which wins over `color`. */
export interface Placeholder {
  /** A small picture: a data URL, or a URL that is fetched when the box is near. */
  thumbnail?: string;
  blurhash?: string;
  color?: string;
}

/** How a picture lies in its box. */
export interface Framing {
  /** The picture's width ÷ height. */
  ratio?: number;
  objectFit?: string;
  objectPosition?: string;
}

const BACKGROUND_SIZES: Record<string, string> = { fill: '100% 100%', contain: 'contain', 'scale-down': 'contain' };

/** A CSS url() that nothing in the URL can end, also inside a `<style>` element. */
export function cssUrl(url: string): string {
  const escaped = url.replace(/["\\<\n\r\f]/g, (mark) => `\\${mark.charCodeAt(0).toString(16)} `);
  return `url("${escaped}")`;
}

/** The placeholder as a background that lies where the picture will. */
export function backdropStyles({ thumbnail, blurhash }: Placeholder, framing: Framing): Styles {
  const url = thumbnail || (blurhash && blurhashToDataURL(blurhash, framing.ratio));
  if (!url) return {};
  return {
    backgroundImage: cssUrl(url),
    backgroundSize: BACKGROUND_SIZES[framing.objectFit ?? ''] ?? 'cover',
    backgroundPosition: framing.objectPosition || '50%',
    backgroundRepeat: 'no-repeat',
  };
}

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
