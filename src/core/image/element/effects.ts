import { prefersReducedMotion } from '../../dom/preferences';

const SHARPEN_MS = 200;

/** The blur is cut off at the box. Chromium counts what spills as painted, and would take it for the largest paint. */
export function sharpen(image: HTMLImageElement): void {
  if (prefersReducedMotion()) return;
  const { filter, clipPath, boxShadow } = getComputedStyle(image);
  // The cut would make a shadow blink.
  if (boxShadow !== 'none' || filter.includes('shadow')) return;
  const own = filter.replace('none', '');
  const cut = clipPath === 'none' ? 'border-box' : clipPath;
  image.animate?.(
    { filter: [`${own} blur(6px)`, `${own} blur(0)`], clipPath: [cut, cut] },
    { duration: SHARPEN_MS, easing: 'ease-out' },
  );
}
