// Two routers take every step of the history for a navigation, also one between the page's entry and the lightbox's.
// Stopping the event is no way to keep it from them, as Chromium calls a router's older listener first.

type Guard = () => boolean;

interface PagesRouter {
  beforePopState?: (guard?: Guard) => void;
  /** Where it keeps the app's own guard. */
  _bps?: Guard;
}

function afterPopState(callback: () => void): void {
  addEventListener('popstate', callback, { once: true });
}

/** Next's Pages Router would fetch the page's data again. It has a way to be told not to. */
function hideFromPagesRouter(): void {
  const router = (window as { next?: { router?: PagesRouter } }).next?.router;
  if (!router?.beforePopState) return;
  const own = router._bps;
  router.beforePopState(() => false);
  afterPopState(() => router.beforePopState?.(own));
}

/**
 * Astro's ClientRouter would fetch the page again and reset its islands, unless the event has no state. This is the one
 * global that lazylens patches, and only for this event.
 */
function hideFromAstro(): void {
  if (!document.querySelector('meta[name="astro-view-transitions-enabled"]')) return;
  const { prototype } = PopStateEvent;
  const own = Object.getOwnPropertyDescriptor(prototype, 'state');
  if (!own?.get) return;
  Object.defineProperty(prototype, 'state', { value: null, configurable: true });
  afterPopState(() => Object.defineProperty(prototype, 'state', own));
}

/** Call it just before the step's `popstate`. */
export function hideTraversalFromRouter(): void {
  hideFromPagesRouter();
  hideFromAstro();
}
