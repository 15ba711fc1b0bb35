export type Status = 'waiting' | 'loading' | 'loaded' | 'failed';

/** Loads one element. It is stopped while React hides the element, and keeps its state for the next start. */
export interface Loader {
  start(): void;
  /** Stops all requests, timers and listeners. */
  stop(): void;
  /** Called after `stop` when another loader takes over the element. */
  dispose?(): void;
}
