import { listenTo } from '../dom/events';
import type { Cleanup } from '../dom/cleanup';

/** Browsers fire `load` for error pages too, and show the status of same-origin frames only. */
export function hasFailed(frame: HTMLIFrameElement): boolean {
  const [navigation] = frame.contentDocument?.defaultView?.performance.getEntriesByType?.('navigation') ?? [];
  if (navigation) return (navigation as PerformanceNavigationTiming).responseStatus >= 400;
  return !navigator.onLine && !frame.contentDocument;
}

const PAUSE_COMMANDS: Record<string, object> = {
  'https://www.youtube-nocookie.com': { event: 'command', func: 'pauseVideo', args: [] },
  'https://player.vimeo.com': { method: 'pause' },
};

/** Pauses what plays in a frame, as far as browsers allow: a page of our own origin, or a player that takes commands. */
export function pauseMedia(frame: HTMLIFrameElement): void {
  for (const media of frame.contentDocument?.querySelectorAll<HTMLMediaElement>('audio,video') ?? []) media.pause();
  for (const [origin, command] of Object.entries(PAUSE_COMMANDS)) {
    if (frame.src.startsWith(`${origin}/`)) frame.contentWindow?.postMessage(JSON.stringify(command), origin);
  }
}

/** Calls back when a link or a form sends an empty frame somewhere, also if that was before our script arrived. */
export function onTargeted(frame: HTMLIFrameElement, callback: () => void): Cleanup {
  const check = (): void => {
    if (frame.contentDocument?.URL !== 'about:blank') callback();
  };
  // A sandbox hides even the empty page.
  if (!frame.hasAttribute('sandbox')) check();
  const view = frame.contentDocument?.defaultView;
  // The way out of the empty page tells sooner than `load`, before the frame's own address could take its place.
  view?.addEventListener('beforeunload', callback);
  const unlisten = listenTo(frame, { load: check });
  return () => {
    unlisten();
    frame.contentDocument?.defaultView?.removeEventListener('beforeunload', callback);
  };
}
