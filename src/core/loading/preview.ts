import { abortDetachedImage, captureAsUrl, createDetachedImage } from '../dom/detached-image';

/** `settled` means drawn, failed or not needed. */
export type PreviewState = 'wanted' | 'loading' | 'settled';

/** What the queue can do with a preview. */
export interface PreviewTask {
  state: PreviewState;
  start(onLoad?: (url: string) => void): void;
  cancel(): void;
}

export interface PreviewTarget {
  /** The preview's URL for the current source, or undefined if none is needed. */
  url(): string | undefined;
  /** Draws it as the background. */
  show(url: string): void;
}

/** Fetches the small file that shows until the image arrives. A failure is ignored. */
export class Preview implements PreviewTask {
  readonly #element: HTMLElement;
  readonly #target: PreviewTarget;
  state: PreviewState = 'wanted';
  /** Kept, so that the background gets the file from the memory cache, with no second request. */
  #image?: HTMLImageElement;

  constructor(element: HTMLElement, target: PreviewTarget) {
    this.#element = element;
    this.#target = target;
  }

  /** Later calls do nothing. */
  start(onLoad?: (url: string) => void): void {
    if (this.state !== 'wanted') return;
    const url = this.#target.url();
    this.state = url ? 'loading' : 'settled';
    if (!url) return;

    const image = createDetachedImage(this.#element);
    const settle = ({ type }: Event): void => {
      if (this.#image !== image) return;
      this.state = 'settled';
      if (type !== 'load') return;
      onLoad?.(image.currentSrc);
      if (url === this.#target.url()) this.#target.show(captureAsUrl(image));
    };
    this.#image = image;
    Object.assign(image, { onload: settle, onerror: settle, fetchPriority: 'high', src: url });
  }

  /** Aborts a running request. A preview that is already drawn stays. */
  cancel(): void {
    if (this.state !== 'loading') return;
    this.state = 'wanted';
    abortDetachedImage(this.#image!);
    this.#image = undefined;
  }
}
