// How far the browser has got with what an element holds.
import { isClearGif } from '../../dom/clear-gif';
import { readNativeProperty } from './property-overrides';

export function hasFinished(image: HTMLImageElement): boolean {
  return readNativeProperty(image, 'complete');
}

/** Browsers keep the old image until the new one is there. */
export function holdsBlank(image: HTMLImageElement): boolean {
  return isClearGif(readNativeProperty(image, 'currentSrc'));
}

/** True from the first bytes on, of the blank too. */
export function hasSize(image: HTMLImageElement): boolean {
  return readNativeProperty(image, 'naturalWidth') > 0;
}

/**
 * Tells a broken image from an SVG that has no natural width either. Chromium rejects `decode()` only after the next
 * paint, when the page has already shifted.
 */
export function canDraw(image: HTMLImageElement): boolean {
  try {
    document.createElement('canvas').getContext('2d')?.drawImage(image, 0, 0);
    return true;
  } catch {
    return false;
  }
}
