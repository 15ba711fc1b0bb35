// Two routers treat every Back or Forward as a navigation, even one that only closes or opens the lightbox. Stopping
// the event does not help, because Chromium calls the router's earlier listener first.

type Guard = () => boolean;

interface PagesRouter {
  beforePopState?: (guard?: Guard) => void;
  /** Where the router keeps the app's own `beforePopState` callback. */
  _bps?: Guard;
}

function afterPopState(callback: () => void): void {
  addEventListener('popstate', callback, { once: true });
}

/** Next's Pages Router would fetch the page's data again, unless `beforePopState` returns false. */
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

/** Call it just before the `popstate` event. */
export function hideTraversalFromRouter(): void {
  hideFromPagesRouter();
  hideFromAstro();
}
