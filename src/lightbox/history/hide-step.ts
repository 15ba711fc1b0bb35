// The one global that lazylens patches, for one event, and only under a router that cannot do without.

/** Astro's ClientRouter fetches the page again at every `popstate` that has a state, and resets its islands. */
function hasAstroRouter(): boolean {
  return document.querySelector('meta[name="astro-view-transitions-enabled"]') !== null;
}

/**
 * Shows the coming `popstate` with no state, as after a link within the page, which the router leaves alone. Stopping
 * the event is no way, as Chromium calls the router's older listener first.
 */
export function hideStepFromRouter(): void {
  const { prototype } = PopStateEvent;
  const own = Object.getOwnPropertyDescriptor(prototype, 'state');
  if (!own?.get || !hasAstroRouter()) return;
  Object.defineProperty(prototype, 'state', { value: null, configurable: true });
  addEventListener('popstate', () => Object.defineProperty(prototype, 'state', own), { once: true });
}
