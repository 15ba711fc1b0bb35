// What the queue's rules know, and what they foresee from it.
import type { Connection } from './connection';
import type { Movement } from './movement';

/** `near` is inside the look-ahead zone, but not on the screen. */
export type Proximity = 'far' | 'near' | 'visible';

/** `settled` is drawn, failed, or of no use. */
export type PreviewState = 'wanted' | 'loading' | 'settled';

/** One download in the queue. Distances are in pixels, times in milliseconds. */
export interface QueueItem {
  state: 'waiting' | 'running' | 'gone';
  proximity: Proximity;
  movement: Movement;
  /** When it last started. */
  startedAt: number;
  /** How often it was cancelled. */
  cancels: number;
  /** The browser began it before our script arrived, and was left to go on. */
  isStartedByBrowser?: boolean;
  /** The user's own look-ahead distance, which replaces the policy's. */
  offset?: number;
  preview?: { state: PreviewState };
}

export interface Conditions {
  now: number;
  connection: Connection;
  viewportHeight: number;
  /** The share of its speed that the scroll loses each millisecond. */
  deceleration?: number;
  saveData?: boolean;
}

/** How many downloads look ahead at once, on most links. */
export const DEFAULT_CONCURRENCY = 4;
const FAST_CONNECTION_MS = 150;
const MAX_LOAD_MS = 3000;

/** How long a download takes, among the others that share the link. */
export function estimateLoadTime({ connection }: Conditions): number {
  return Math.min(connection.roundTrip + DEFAULT_CONCURRENCY * connection.meanImageTime, MAX_LOAD_MS);
}

/** How long a request may wait behind those downloads, at a server that answers in order. */
export function estimateQueueDelay(conditions: Conditions): number {
  return estimateLoadTime(conditions) + conditions.connection.largeImageTime;
}

/** Light pictures do not make a link fast: a heavy one must be quick too. */
export function isFastConnection(conditions: Conditions): boolean {
  return estimateQueueDelay(conditions) < FAST_CONNECTION_MS;
}

/** A swipe's momentum dies away exponentially, so its tail tells where it will end. */
export function predictTravel(time: number, speed: number, { deceleration }: Conditions): number {
  return speed * (deceleration ? (1 - Math.exp(-deceleration * time)) / deceleration : time);
}

/** It rests, or will within two screens. */
export function isAboutToRest({ speed }: Movement, { deceleration = 0, viewportHeight }: Conditions): boolean {
  return speed <= deceleration * 2 * viewportHeight;
}

export function wasLeftBehind({ proximity, movement }: QueueItem): boolean {
  return proximity === 'far' || movement.remainingTravel < 0;
}

export function willStayInViewport({ proximity, movement }: QueueItem, conditions: Conditions): boolean {
  return proximity === 'visible' && isAboutToRest(movement, conditions);
}
