/** Ends what a function began: a listener, an observer, a timer. */
export type Cleanup = () => void;

export function noop(): void {}

export function combineCleanups(...cleanups: Cleanup[]): Cleanup {
  return () => {
    for (const cleanup of cleanups) cleanup();
  };
}
