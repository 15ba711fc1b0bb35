// Images that are not in the page: those that download for an element, and those that have left.
import { readAttribute, setAttribute } from './attributes';

/** An image that asks as the element would. */
export function createDetachedImage(element: Element): HTMLImageElement {
  const image = element.ownerDocument.createElement('img');
  for (const name of ['crossorigin', 'referrerpolicy']) setAttribute(image, name, readAttribute(element, name));
  return image;
}

/**
 * A URL that shows a loaded image's picture as a background, with no new request. A background cannot ask with CORS
 * or a referrer policy, and a blob may have been revoked, so for those it holds the pixels, `width` across.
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
    // The pixels of another origin cannot be read without CORS. The browser still holds the file.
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
 * Once an image has been given a `srcset`, or has lost its `src`, Chromium keeps it for as long as the document lives,
 * to tell it of a new viewport. That ends only when its tree leaves a parent, so a detached tree is lent one.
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

/** Whether the browser has this picture in memory. An image is complete at once only then. */
export function isInMemoryCache(element: Element, url: string): boolean {
  const image = createDetachedImage(element);
  image.src = url;
  const isLoaded = image.complete && image.naturalWidth > 0;
  abortDetachedImage(image);
  return isLoaded;
}
