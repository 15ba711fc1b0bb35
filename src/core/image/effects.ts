import type { Styles } from '../../markup/placeholder';
import { intrinsicSizeStyles } from '../../markup/served-styles';
import type { Shape } from '../../markup/shape';
import { prefersReducedMotion } from '../dom/preferences';

/** A picture that arrives this fast came from a cache, and a transition would only delay it. */
const CACHED_MS = 80;
const SHARPEN_MS = 200;

export function sharpen(image: HTMLImageElement, downloadTime = 0): void {
  if (downloadTime <= CACHED_MS || prefersReducedMotion()) return;
  const own = getComputedStyle(image).filter.replace('none', '');
  image.animate?.({ filter: [`${own} blur(6px)`, `${own} blur(0)`] }, { duration: SHARPEN_MS, easing: 'ease-out' });
}

/**
 * Holds the box roughly, while the blank has not loaded or where a Content Security Policy forbids it. A broken image
 * would be as large as its alt text, and ignore the ratio of its attributes.
 */
export function containmentStyles(image: HTMLImageElement, shape: Shape, isBroken: boolean): Styles {
  if (!shape.ratio) return {};
  const contained = { ...intrinsicSizeStyles(shape), contain: 'size' };
  if (!isBroken) return contained;
  return { ...contained, aspectRatio: image.style.aspectRatio || String(shape.ratio), overflow: 'hidden' };
}
