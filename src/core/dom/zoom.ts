import { noop, type Cleanup } from './cleanup';
import { listenTo } from './events';

/** The CSS `zoom` that applies to an element. */
export function measureZoom(element: Element | null): number {
  if (!element) return 1;
  // Safari has no currentCSSZoom.
  return element.currentCSSZoom ?? (Number(getComputedStyle(element).zoom) || 1) * measureZoom(element.parentElement);
}

/** The pinch-zoom scale, or 1 if the element is outside the visual viewport. */
export function measurePinchScale(element: Element): number {
  const view = globalThis.visualViewport;
  if (!view || view.scale <= 1) return 1;
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const overlapsHorizontally = right > view.offsetLeft && left < view.offsetLeft + view.width;
  return overlapsHorizontally && bottom > view.offsetTop && top < view.offsetTop + view.height ? view.scale : 1;
}

/** Calls back while the user pinches, or pans the enlarged page. */
export function onPinch(listener: () => void): Cleanup {
  const view = globalThis.visualViewport;
  if (!view) return noop;
  const onChange = (): void => {
    if (view.scale > 1) listener();
  };
  return listenTo(view, { resize: onChange, scroll: onChange });
}
