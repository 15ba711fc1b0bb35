import type { Status } from '../../core/queue/download';
import { isDevelopment, warnOnce } from '../../markup/warn';

export function warnOfJump(component: string): void {
  warnOnce(`${component} needs width and height, or aspectRatio, or the page jumps when it loads.`);
}

/** For an element of unknown size. Its CSS may size it, so this warns only if loading really changes its box. */
export function watchForJump(component: string, element: HTMLElement): ((status: Status) => void) | undefined {
  if (!isDevelopment()) return undefined;
  let before: { width: number; height: number } | undefined;
  return (status) => {
    if (status === 'loading') before = { width: element.offsetWidth, height: element.offsetHeight };
    if (status !== 'loaded' || !before) return;
    if (before.width !== element.offsetWidth || before.height !== element.offsetHeight) warnOfJump(component);
  };
}
