// The input of the queue's rules, and the estimates that follow from it.
import type { PreviewState } from '../loading/preview';
import type { Connection } from './connection';
import type { Movement } from './movement';

/** `near` is inside the look-ahead zone, but not in the viewport. */
export type Proximity = 'far' | 'near' | 'visible';

/** One download in the queue. Distances are in pixels, times in milliseconds. */
export interface QueueItem {
  state: 'waiting' | 'running' | 'gone';
  proximity: Proximity;
  movement: Movement;
  /** When it last started. */
  startedAt: number;
  /** How often it was cancelled. */
  cancels: number;
  /** The browser began it before our script ran, and we have not cancelled it. */
  isStartedByBrowser?: boolean;
  /** The user's own look-ahead distance, which replaces the policy's. */
  offset?: number;
  preview?: { state: PreviewState };
}

export interface Conditions {
  now: number;
  connection: Connection;
  viewportHeight: number;
  /** The fraction of its speed that the scroll loses each millisecond. */
  deceleration?: number;
  saveData?: boolean;
}

export function fetchPriorityAt(proximity: Proximity): string {
  return proximity === 'visible' ? 'high' : 'low';
}

/** How many look-ahead downloads run at once, on most connections. */
export const DEFAULT_CONCURRENCY = 4;
const FAST_CONNECTION_MS = 150;
const MAX_LOAD_MS = 3000;

/** How long a download takes while it shares the connection with the others. */
export function estimateLoadTime({ connection }: Conditions): number {
  return Math.min(connection.roundTrip + DEFAULT_CONCURRENCY * connection.meanImageTime, MAX_LOAD_MS);
}

/** How long a new request may wait behind those downloads, if the server responds in order. */
export function estimateQueueDelay(conditions: Conditions): number {
  return estimateLoadTime(conditions) + conditions.connection.largeImageTime;
}

/** Small images arrive quickly on any connection. It counts as fast only if a large one would too. */
export function isFastConnection(conditions: Conditions): boolean {
  return estimateQueueDelay(conditions) < FAST_CONNECTION_MS;
}

/** The pixels scrolled in `time`. A fling slows down exponentially, so its deceleration predicts where it ends. */
export function predictTravel(time: number, speed: number, { deceleration }: Conditions): number {
  return speed * (deceleration ? (1 - Math.exp(-deceleration * time)) / deceleration : time);
}

/** It is at rest, or will be within two viewport heights. */
export function isAboutToRest({ speed }: Movement, { deceleration = 0, viewportHeight }: Conditions): boolean {
  return speed <= deceleration * 2 * viewportHeight;
}

export function wasLeftBehind({ proximity, movement }: QueueItem): boolean {
  return proximity === 'far' || movement.remainingTravel < 0;
}

export function willStayInViewport({ proximity, movement }: QueueItem, conditions: Conditions): boolean {
  return proximity === 'visible' && isAboutToRest(movement, conditions);
}
