/** Ends what a function started, like the clean-up of an effect. */
export type Cleanup = () => void;

export function noop(): void {}

export function combineCleanups(...cleanups: Cleanup[]): Cleanup {
  return () => {
    for (const cleanup of cleanups) cleanup();
  };
}
