// All that the scheduler knows of an image.
import type { NaturalSize } from '../../markup/natural-size';
import type { PreviewTask } from './preview';

/** docs/architecture.md has the diagram. */
export type Phase =
  | 'new' // React has just rendered its sources, and the browser has not looked at it
  | 'lazy' // the browser decides when to download it
  | 'held' // it has the blank
  | 'released' // the browser has been told to download it now
  | 'arrived'
  | 'replaced'; // a script has put another image there

export interface ScheduledImage {
  readonly element: HTMLImageElement;
  readonly phase: Phase;
  /** It must not be held. */
  readonly isEager: boolean;
  readonly offset?: number;
  readonly preview?: PreviewTask;
  /** The size of its file, if it has only one. */
  readonly fileSize?: NaturalSize;
  /** Stops its download. `blank` is a `srcset` that replaces the usual blank. */
  hold(blank?: string): void;
  release(fetchPriority?: string): void;
  /** Shows the placeholder. Called repeatedly while the image is near the viewport. */
  prepare(isAtRestInViewport: boolean): void;
}

/** Nobody has asked for its file yet. */
export function isUnrequested({ phase }: ScheduledImage): boolean {
  return phase === 'new' || phase === 'held';
}

/** Chromium requests a lazy image from this far away. Other browsers wait until it is nearer. */
export const BROWSER_LOOK_AHEAD_PX = 1250;
/** The same on a very slow connection. */
export const MAX_BROWSER_LOOK_AHEAD_PX = 2500;
