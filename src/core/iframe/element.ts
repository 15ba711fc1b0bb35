import { listenTo } from '../dom/events';
import type { Cleanup } from '../dom/cleanup';

/** Browsers fire `load` for error pages too. Only a same-origin iframe reveals its HTTP status. */
export function hasFailed(frame: HTMLIFrameElement): boolean {
  const [navigation] = frame.contentDocument?.defaultView?.performance.getEntriesByType?.('navigation') ?? [];
  if (navigation) return (navigation as PerformanceNavigationTiming).responseStatus >= 400;
  return !navigator.onLine && !frame.contentDocument;
}

const PAUSE_COMMANDS: Record<string, object> = {
  'https://www.youtube-nocookie.com': { event: 'command', func: 'pauseVideo', args: [] },
  'https://player.vimeo.com': { method: 'pause' },
};

/** Pauses an iframe's media where browsers allow it: in a same-origin page, or in a player that takes commands. */
export function pauseMedia(frame: HTMLIFrameElement): void {
  for (const media of frame.contentDocument?.querySelectorAll<HTMLMediaElement>('audio,video') ?? []) media.pause();
  for (const [origin, command] of Object.entries(PAUSE_COMMANDS)) {
    if (frame.src.startsWith(`${origin}/`)) frame.contentWindow?.postMessage(JSON.stringify(command), origin);
  }
}

/** Calls back when a link or a form navigates the empty iframe, even if that happened before our script ran. */
export function onTargeted(frame: HTMLIFrameElement, callback: () => void): Cleanup {
  const check = (): void => {
    if (frame.contentDocument?.URL !== 'about:blank') callback();
  };
  // A sandboxed iframe has no `contentDocument` even while empty, so it would look navigated.
  if (!frame.hasAttribute('sandbox')) check();
  const view = frame.contentDocument?.defaultView;
  // `beforeunload` comes sooner than `load`, in time to stop our own `src` from replacing that navigation.
  view?.addEventListener('beforeunload', callback);
  const unlisten = listenTo(frame, { load: check });
  return () => {
    unlisten();
    frame.contentDocument?.defaultView?.removeEventListener('beforeunload', callback);
  };
}
