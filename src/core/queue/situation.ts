// What the queue's rules know, and what they foresee from it.
import type { Link } from './link';
import type { Movement } from './motion';

/** `near` is inside the look-ahead zone, but not on the screen. */
export type Proximity = 'far' | 'near' | 'visible';

/** `settled` is drawn, failed, or of no use. */
export type PreviewState = 'wanted' | 'loading' | 'settled';

/** One download in the queue. Distances are in pixels, times in milliseconds. */
export interface Turn {
  state: 'waiting' | 'running' | 'gone';
  proximity: Proximity;
  movement: Movement;
  /** When it last started. */
  startedAt: number;
  /** How often it was cancelled. */
  cancels: number;
  /** The browser began it before our script arrived, and was left to go on. */
  isInherited?: boolean;
  /** The user's own look-ahead distance, which replaces the policy's. */
  offset?: number;
  preview?: { state: PreviewState };
}

export interface Conditions {
  now: number;
  link: Link;
  screenHeight: number;
  /** The share of its speed that the scroll loses each millisecond. */
  braking?: number;
  saveData?: boolean;
}

/** How many downloads look ahead at once, on most links. */
export const AT_ONCE = 4;
const FAST_LINK_MS = 150;
const SLOWEST_LOAD_MS = 3000;

/** How long a download takes, among the others that share the link. */
export function loadTimeOf({ link }: Conditions): number {
  return Math.min(link.roundTrip + AT_ONCE * link.usualTime, SLOWEST_LOAD_MS);
}

/** How long a request may wait behind those downloads, at a server that answers in order. */
export function holdUpOf(conditions: Conditions): number {
  return loadTimeOf(conditions) + conditions.link.heavyTime;
}

/** Light pictures do not make a link fast: a heavy one must be quick too. */
export function isFastLink(conditions: Conditions): boolean {
  return holdUpOf(conditions) < FAST_LINK_MS;
}

/** A swipe's momentum dies away exponentially, so its tail tells where it will end. */
export function travelIn(time: number, speed: number, { braking }: Conditions): number {
  return speed * (braking ? (1 - Math.exp(-braking * time)) / braking : time);
}

/** It rests, or will within two screens. */
export function isAboutToRest({ speed }: Movement, { braking = 0, screenHeight }: Conditions): boolean {
  return speed <= braking * 2 * screenHeight;
}

export function wasLeftBehind({ proximity, movement }: Turn): boolean {
  return proximity === 'far' || movement.runway < 0;
}

export function isWhereTheReaderStays({ proximity, movement }: Turn, conditions: Conditions): boolean {
  return proximity === 'visible' && isAboutToRest(movement, conditions);
}
