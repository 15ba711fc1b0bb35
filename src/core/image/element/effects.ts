import { prefersReducedMotion } from '../../dom/preferences';

/** A picture that arrives this fast came from a cache, and a transition would only delay it. */
const CACHED_MS = 80;
const SHARPEN_MS = 200;

export function sharpen(image: HTMLImageElement, downloadTime = 0): void {
  if (downloadTime <= CACHED_MS || prefersReducedMotion()) return;
  const own = getComputedStyle(image).filter.replace('none', '');
  image.animate?.({ filter: [`${own} blur(6px)`, `${own} blur(0)`] }, { duration: SHARPEN_MS, easing: 'ease-out' });
}
