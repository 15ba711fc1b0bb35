// How far the browser has got with what an element holds.
import { isClearGif } from '../../dom/clear-gif';
import type { Cleanup } from '../../dom/cleanup';
import { onNextFrame } from '../../dom/events';
import { readNativeProperty } from './property-overrides';

/** A file that is still coming so many frames after its first bytes is a slow one. */
const SLOW_FRAMES = 6;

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
function canDraw(image: HTMLImageElement): boolean {
  try {
    document.createElement('canvas').getContext('2d')?.drawImage(image, 0, 0);
    return true;
  } catch {
    return false;
  }
}

/** Whether the download has succeeded, or undefined while it runs. `hasLoaded` is what an event says. */
export function readOutcome(image: HTMLImageElement, hasLoaded?: boolean): boolean | undefined {
  if (!hasFinished(image)) return undefined;
  if (hasLoaded !== false && (!readNativeProperty(image, 'currentSrc') || holdsBlank(image))) return undefined;
  return hasSize(image) || (hasLoaded ?? canDraw(image));
}

/** No event tells of the first bytes. So this calls `onFrame` until they have been there a while, and then `onSlow`. */
export function watchFirstBytes(image: HTMLImageElement, onFrame: () => void, onSlow: () => void): Cleanup {
  let framesWithBytes = 0;
  let cancel = onNextFrame(function look() {
    if (hasSize(image) && !holdsBlank(image) && ++framesWithBytes > SLOW_FRAMES) return onSlow();
    cancel = onNextFrame(look);
    onFrame();
  });
  return () => cancel();
}

/** A listener that keeps the blank's `load` from all others. */
export function ignoreBlank(event: Event): void {
  if (holdsBlank(event.target as HTMLImageElement)) event.stopImmediatePropagation();
}
