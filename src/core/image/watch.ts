// What an image on a short page needs to know of the viewport. The scheduler has a finer way, with much more code.
import type { Cleanup } from '../dom/cleanup';

/** Its placeholder is drawn from this distance. */
const NEAR_PX = 800;

interface Watcher {
  onNear(): void;
  onViewport(isInside: boolean): void;
}

function watchWithin(element: Element, pixels: number, callback: (isInside: boolean) => void): IntersectionObserver {
  // scrollMargin also extends nested scrollers.
  const margin = 'scrollMargin' in IntersectionObserver.prototype ? 'scrollMargin' : 'rootMargin';
  const observer = new IntersectionObserver((entries) => callback(entries.at(-1)!.isIntersecting), {
    [margin]: `${pixels}px`,
  });
  observer.observe(element);
  return observer;
}

export function watch(element: Element, { onNear, onViewport }: Watcher): Cleanup {
  const observers = [
    watchWithin(element, NEAR_PX, (isNear) => isNear && onNear()),
    watchWithin(element, 0, onViewport),
  ];
  return () => observers.forEach((observer) => observer.disconnect());
}
