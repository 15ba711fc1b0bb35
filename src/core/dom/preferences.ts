export function prefersReducedMotion(): boolean {
  return globalThis.matchMedia?.('(prefers-reduced-motion)').matches ?? false;
}

export function prefersSaveData(): boolean {
  return (navigator as { connection?: { saveData?: boolean } }).connection?.saveData ?? false;
}

export function canObserve(): boolean {
  return typeof IntersectionObserver !== 'undefined';
}

let foundLayout = false;

/** False in test environments such as jsdom, which lay nothing out and download nothing. */
export function hasLayout(): boolean {
  // Cached, because reading it forces a layout.
  foundLayout ||= document.documentElement.getClientRects().length > 0 && document.documentElement.offsetWidth > 0;
  return foundLayout;
}
