import { hasMedia, type ImageSource } from '../../../markup/image/source-sets';
import { getRequestModifiers } from '../../../markup/image/preloaded-previews';
import { cssUrl } from '../../../markup/placeholder';
import { LoadingBackground, type LoadingBackgroundOptions, type InterimImage } from '../../dom/loading-background';
import { captureAsUrl, isInMemoryCache } from '../../dom/detached-image';
import { StyleOverride } from '../../dom/style-override';
import { Preview } from '../../loading/preview';
import { findWidestLoaded, choosePreview, measureNeededPixels, withoutScheme } from '../candidates/choice';
import { altTextStyles } from './alt-text';
import { readNativeProperty } from './property-overrides';

export interface PlaceholderOptions extends LoadingBackgroundOptions {
  source: ImageSource;
  /** The URLs that the server's HTML has preloaded, for the image and its alternates. */
  preloadedPreviews?: readonly string[];
}

/** A thumbnail of our own making has a few hundred characters. */
const MAX_BLUR_LENGTH = 10_000;

/** An upload's own file, as an object URL or a data URL. */
function isFullImage(thumbnail: string | undefined): boolean {
  return typeof thumbnail === 'string' && (thumbnail.startsWith('blob:') || thumbnail.length > MAX_BLUR_LENGTH);
}

function getPreviewKey(source: ImageSource): string {
  return [source, ...(source.sources ?? [])]
    .map(({ preview }) => (typeof preview === 'string' ? preview : ''))
    .join('');
}

/** What an image's box shows while its image is not there. */
export class ImagePlaceholder {
  readonly #image: HTMLImageElement;
  #options: PlaceholderOptions;
  readonly #background: LoadingBackground;
  readonly #altText: StyleOverride;
  #hasFailed = false;
  /** The preview that server HTML has preloaded for the crop in use. */
  #preloadedUrl?: string;
  preview?: Preview;
  /** An image that is better than any preview: the previous source's, or a smaller file of this one. */
  interimSource?: 'previous' | 'smaller file';
  /** The background that a later source may keep. It outlasts `clear`. */
  #interimImage?: InterimImage;

  constructor(image: HTMLImageElement, options: PlaceholderOptions) {
    this.#image = image;
    this.#options = options;
    this.#background = new LoadingBackground(image, options);
    this.#altText = new StyleOverride(image);
    this.#renewPreview();
    this.#preloadedUrl = options.preloadedPreviews?.find((url) => url === choosePreview(options.source));
    if (this.#preloadedUrl) this.preview!.state = 'settled';
  }

  update(options: PlaceholderOptions): void {
    const hasNewPreview = getPreviewKey(options.source) !== getPreviewKey(this.#options.source);
    this.#options = options;
    if (hasNewPreview) this.#renewPreview();
    // The alt text is the top layer of the background.
    this.#altText.clear();
    this.#background.update(options);
    this.showFailure(this.#hasFailed);
  }

  /** Nothing that loading shows on the way may take the place of a sharp image. */
  isSharp(): boolean {
    return this.interimSource !== undefined || isFullImage(this.#options.placeholder.thumbnail);
  }

  isBlur(): boolean {
    return !this.isSharp() && this.#background.shows !== 'interim image';
  }

  /**
   * Takes over what the previous source showed: its image, if it `hasArrived`, or else its interim image. An image that
   * `staysInElement` is drawn only by `showPrevious`.
   */
  inherit(earlier: ImagePlaceholder, hasArrived: boolean, staysInElement: boolean): void {
    this.#interimImage = hasArrived ? earlier.#capture(staysInElement) : earlier.#interimImage;
    if (this.#interimImage) this.interimSource = 'previous';
    if (!staysInElement) this.showPrevious();
  }

  showPrevious(): void {
    if (this.#interimImage) this.#showInterimImage(this.#interimImage);
  }

  /** Copying the pixels is slow. If they may never be needed, only an object URL gets it, as it may be revoked. */
  #capture(mayStayUnused: boolean): InterimImage | undefined {
    const image = this.#image;
    const { source, naturalSize } = this.#options;
    const url = readNativeProperty(image, 'currentSrc');
    if (mayStayUnused && !url.startsWith('blob:')) return { url, modifiers: getRequestModifiers(source) };
    // Chromium has already dropped the image if `crossOrigin` has changed.
    if (image.naturalWidth === 0) return undefined;
    return { url: captureAsUrl(image, measureNeededPixels(image, source, naturalSize.ratio)) };
  }

  show(): void {
    if (this.interimSource || this.#background.shows !== 'nothing') return;
    const { source } = this.#options;
    const smallerFile = findWidestLoaded(source)?.url;
    const modifiers = getRequestModifiers(source);
    // A browser that cannot ask for a background as the image was asked for would download it again.
    if (smallerFile && CSS.supports('background', cssUrl(smallerFile, modifiers))) {
      this.interimSource = 'smaller file';
      this.#showInterimImage({ url: smallerFile, modifiers });
    } else if (!this.#adoptPreview()) {
      this.#background.showPlaceholder();
    }
  }

  showFailure(hasFailed: boolean): void {
    this.#hasFailed = hasFailed;
    this.#altText.clear();
    if (!hasFailed) return;
    if (this.interimSource === 'previous') this.#dropInterimImage();
    // The browser may have forgotten the smaller file, which has then failed too.
    if (this.interimSource && !isInMemoryCache(this.#image, this.#interimImage!.url)) this.#dropInterimImage();
    this.#background.showPlaceholder();
    if (!this.interimSource) this.#altText.set(altTextStyles(this.#image));
  }

  clear(): void {
    this.showFailure(false);
    this.#background.clear();
  }

  /** Keeps the preview that server HTML draws, and returns whether there is one. */
  #adoptPreview(): boolean {
    const url = this.#preloadedUrl;
    if (!url) return false;
    const { backgroundImage } = getComputedStyle(this.#image);
    if (backgroundImage.includes(withoutScheme(url, this.#image.baseURI))) {
      // An alternate's rule ends with a failure, and its preview should not.
      this.#background.keepInterimImage(hasMedia(this.#options.source) ? { backgroundImage } : {});
      this.#interimImage = { url, modifiers: getRequestModifiers(this.#options.source) };
      return true;
    }
    // Where the browser has dropped that background, as under a Content Security Policy, it still holds the file.
    this.preview!.state = 'wanted';
    this.preview!.start();
    return false;
  }

  #renewPreview(): void {
    this.preview?.cancel();
    this.preview = undefined;
    this.#preloadedUrl = undefined;
    if (!getPreviewKey(this.#options.source)) return;
    this.preview = new Preview(this.#image, {
      url: () => (this.isSharp() ? undefined : choosePreview(this.#options.source)),
      show: (url) => this.#showInterimImage({ url }),
    });
  }

  #dropInterimImage(): void {
    this.interimSource = undefined;
    this.#interimImage = undefined;
    this.#background.clear();
  }

  #showInterimImage(interimImage: InterimImage): void {
    this.#interimImage = interimImage;
    this.#background.showInterimImage(interimImage);
    if (!hasMedia(this.#options.source)) return;
    // The rules that give an alternate its placeholder are important too.
    const { style } = this.#image;
    style.setProperty('background-image', style.backgroundImage, 'important');
  }
}
