// Images outside the document: those that download for an element, and those that were unmounted.
import { readAttribute, setAttribute } from './attributes';

/** An image that sends the same request as the element, with its CORS mode and referrer policy. */
export function createDetachedImage(element: Element): HTMLImageElement {
  const image = element.ownerDocument.createElement('img');
  for (const name of ['crossorigin', 'referrerpolicy']) setAttribute(image, name, readAttribute(element, name));
  return image;
}

/**
 * A URL that shows a loaded image as a background without a new request. A background cannot use CORS or a referrer
 * policy, and a blob URL may have been revoked. In those cases this is a data URL, `width` pixels wide.
 */
export function captureAsUrl(image: HTMLImageElement, width = image.naturalWidth): string {
  const url = image.currentSrc;
  if (image.crossOrigin === null && !image.referrerPolicy && !url.startsWith('blob:')) return url;
  try {
    const canvas = document.createElement('canvas');
    canvas.width = width;
    canvas.height = (width * image.naturalHeight) / image.naturalWidth;
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL();
  } catch {
    // A canvas cannot export another origin's pixels without CORS. The file is still in the browser's cache.
    return url;
  }
}

const pendingRelease: Element[] = [];

function flushReleases(): void {
  for (const root of new Set(pendingRelease.splice(0).map((image) => image.getRootNode({ composed: true })))) {
    if (root.nodeType !== root.ELEMENT_NODE) continue;
    root
      .ownerDocument!.createElement('div')
      .appendChild(root as Element)
      .remove();
  }
}

/**
 * Lets Chromium free a detached image. Once an image has had a `srcset`, or has lost its `src`, the document keeps it
 * alive for viewport changes. Only removal from a parent ends that, so we add it to one and remove it.
 */
export function releaseDetachedImage(image: Element): void {
  if (image.isConnected) return;
  if (pendingRelease.length === 0) queueMicrotask(flushReleases);
  pendingRelease.push(image);
}

/** Stops the download of a detached image that has only a `src`. */
export function abortDetachedImage(image: HTMLImageElement): void {
  image.removeAttribute('src');
  releaseDetachedImage(image);
}

/** Whether the image is in the browser's memory cache. Only then is it `complete` right after `src` is set. */
export function isInMemoryCache(element: Element, url: string): boolean {
  const image = createDetachedImage(element);
  image.src = url;
  const isLoaded = image.complete && image.naturalWidth > 0;
  abortDetachedImage(image);
  return isLoaded;
}
