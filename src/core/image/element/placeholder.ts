import { hasMedia, type ImageSource } from '../../../markup/image/slots';
import { getRequestModifiers } from '../../../markup/image/served-preview';
import { cssUrl } from '../../../markup/placeholder';
import { Backdrop, type BackdropOptions, type Likeness } from '../../dom/backdrop';
import { isAtHand } from '../../dom/detached-image';
import { Overlay } from '../../dom/overlay';
import { Preview } from '../../preview/preview';
import { loadedCandidate, previewOf, withoutScheme } from '../candidates/choice';
import { altTextStyles } from './alt-text';

export interface PlaceholderOptions extends BackdropOptions {
  source: ImageSource;
  /** The URLs that the server's HTML has preloaded, for the image and its alternates. */
  preloadedPreviews?: readonly string[];
}

/** A thumbnail of our own making has a few hundred characters. */
const LONGEST_BLUR = 10_000;

/** An upload's own file, as an object URL or a data URL. */
function isWholePicture(thumbnail: string | undefined): boolean {
  return typeof thumbnail === 'string' && (thumbnail.startsWith('blob:') || thumbnail.length > LONGEST_BLUR);
}

function previewsIn(source: ImageSource): string {
  const urls = [source, ...(source.sources ?? [])].map(({ preview }) => preview);
  return urls.filter((url) => typeof url === 'string').join(' ');
}

/** What an image's box shows while its picture is not there. */
export class ImagePlaceholder {
  readonly #image: HTMLImageElement;
  #options: PlaceholderOptions;
  readonly backdrop: Backdrop;
  readonly #altText: Overlay;
  #hasFailed = false;
  preview?: Preview;
  /** A picture that is better than any preview: the previous source's, or a smaller file of this one. */
  stopgap?: 'previous' | 'smaller file';
  /** The background that a later source may keep. It outlasts `clear`. */
  likeness?: Likeness;

  constructor(image: HTMLImageElement, options: PlaceholderOptions) {
    this.#image = image;
    this.#options = options;
    this.backdrop = new Backdrop(image, options);
    this.#altText = new Overlay(image);
    this.#renewPreview();
    if (options.preloadedPreviews?.length) this.#adoptPreview(options.preloadedPreviews);
  }

  update(options: PlaceholderOptions): void {
    const hasNewPreview = previewsIn(options.source) !== previewsIn(this.#options.source);
    this.#options = options;
    if (hasNewPreview) this.#renewPreview();
    // The alt text is the top layer of the background.
    this.#altText.clear();
    this.backdrop.update(options);
    this.showFailure(this.#hasFailed);
  }

  /** Nothing that loading shows on the way may take the place of a sharp picture. */
  isSharp(): boolean {
    return this.stopgap !== undefined || isWholePicture(this.#options.placeholder.thumbnail);
  }

  isBlur(): boolean {
    return !this.isSharp() && this.backdrop.shows !== 'likeness';
  }

  /** Shows what the previous source showed. If that was nothing, it shows its own placeholder as usual. */
  showPrevious(likeness: Likeness | undefined): void {
    if (!likeness) return;
    this.stopgap = 'previous';
    this.#showLikeness(likeness);
  }

  show(): void {
    if (this.stopgap || this.backdrop.shows !== 'nothing') return;
    const { source } = this.#options;
    const smallerFile = loadedCandidate(source);
    const modifiers = getRequestModifiers(source);
    // A browser that cannot ask for a background as the picture was asked for would download it again.
    if (smallerFile && CSS.supports('background', cssUrl(smallerFile, modifiers))) {
      this.stopgap = 'smaller file';
      this.#showLikeness({ url: smallerFile, modifiers });
    } else {
      this.backdrop.showPlaceholder();
    }
  }

  showFailure(hasFailed: boolean): void {
    this.#hasFailed = hasFailed;
    this.#altText.clear();
    if (!hasFailed) return;
    if (this.stopgap === 'previous') this.#dropStopgap();
    this.show();
    // The browser may have forgotten the smaller file, which has then failed too.
    if (this.stopgap && !isAtHand(this.#image, this.likeness!.url)) this.#dropStopgap();
    this.backdrop.showPlaceholder();
    if (!this.stopgap) this.#altText.set(altTextStyles(this.#image));
  }

  clear(): void {
    this.showFailure(false);
    this.backdrop.clear();
  }

  #renewPreview(): void {
    this.preview?.cancel();
    this.preview = undefined;
    if (!previewsIn(this.#options.source)) return;
    this.preview = new Preview(this.#image, {
      url: () => (this.isSharp() ? undefined : previewOf(this.#options.source)),
      show: (url) => this.#showLikeness({ url }),
    });
  }

  #dropStopgap(): void {
    this.stopgap = undefined;
    this.likeness = undefined;
    this.backdrop.clear();
  }

  #showLikeness(likeness: Likeness): void {
    this.likeness = likeness;
    this.backdrop.showLikeness(likeness);
    if (!hasMedia(this.#options.source)) return;
    // The rules that give an alternate its placeholder are important too.
    const { style } = this.#image;
    style.setProperty('background-image', style.backgroundImage, 'important');
  }

  #adoptPreview(preloaded: readonly string[]): void {
    const { source } = this.#options;
    const url = previewOf(source);
    if (!url || !this.preview || !preloaded.includes(url)) return;
    const { backgroundImage } = getComputedStyle(this.#image);
    // Where the browser has dropped that background, as under a Content Security Policy, it still holds the file.
    if (!backgroundImage.includes(withoutScheme(url, this.#image.baseURI))) return this.preview.start();
    // An alternate's rule ends with a failure, and its preview should not.
    if (hasMedia(source)) this.backdrop.overlay.set({ backgroundImage });
    this.backdrop.keepLikeness();
    this.likeness = { url, modifiers: getRequestModifiers(source) };
    this.preview.state = 'settled';
  }
}
