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
export function silence(frame: HTMLIFrameElement): void {
  for (const media of frame.contentDocument?.querySelectorAll<HTMLMediaElement>('audio,video') ?? []) media.pause();
  for (const [origin, command] of Object.entries(PAUSE_COMMANDS)) {
    if (frame.src.startsWith(`${origin}/`)) frame.contentWindow?.postMessage(JSON.stringify(command), origin);
  }
}
