import type { Status } from '../../core/queue/download';

const warned = new Set<string>();

function isDevelopment(): boolean {
  try {
    // Bundlers replace this very expression. Loaded with no bundler, there is no `process`.
    return process.env.NODE_ENV !== 'production';
  } catch {
    return false;
  }
}

export function warnOnce(message: string): void {
  if (!isDevelopment() || warned.has(message)) return;
  warned.add(message);
  console.warn(`lazylens: ${message}`);
}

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
