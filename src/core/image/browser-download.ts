import { onNextFrame } from '../dom/events';
import { hasLayout } from '../dom/preferences';
import { noop } from '../dom/cleanup';

/**
 * Tells a broken image from an SVG that has no natural width either. Chromium rejects `decode()` only after the next
 * paint, when the page has already shifted.
 */
function canDraw(image: HTMLImageElement): boolean {
  try {
    document.createElement('canvas').getContext('2d')?.drawImage(image, 0, 0);
    return true;
  } catch {
    return false;
  }
}

/** A download that the browser makes into the element itself. Its event may be past, or come too late. */
export class BrowserDownload {
  readonly image: HTMLImageElement;
  #onOutcome: (hasLoaded: boolean) => void;
  #stopChecking = noop;

  constructor(image: HTMLImageElement, onOutcome: (hasLoaded: boolean) => void) {
    this.image = image;
    this.#onOutcome = onOutcome;
  }

  awaitsFirstBytes(): boolean {
    return !this.image.complete && this.image.naturalWidth === 0 && hasLayout();
  }

  check(): void {
    const { image } = this;
    if (!image.complete || !image.currentSrc) return;
    if (image.naturalWidth > 0) return this.#onOutcome(true);
    const hasLoaded = canDraw(image);
    // Not during React's commit, when a parent has yet to add its listeners.
    queueMicrotask(() => this.#onOutcome(hasLoaded));
  }

  /** A broken image takes another box, and its `error` may come only after that was painted. */
  checkEachFrame(): void {
    this.#stopChecking();
    this.#stopChecking = onNextFrame(() => {
      if (this.awaitsFirstBytes()) this.checkEachFrame();
      else this.check();
    });
  }

  /** Stops watching. The download ends when the element gets other sources. */
  abort(): void {
    this.#stopChecking();
    this.#onOutcome = noop;
  }
}
