// Each rule here is a line of "The queue" in docs/architecture.md, under the same name.
import type { Movement } from './motion';

/** `near` is inside the look-ahead zone, but not on the screen. */
export type Place = 'far' | 'near' | 'visible';

/** `settled` is drawn, failed, or of no use. */
export type PreviewState = 'wanted' | 'loading' | 'settled';

/** One download's place in the queue. Distances are in pixels, times in milliseconds. */
export interface Turn {
  state: 'waiting' | 'running' | 'gone';
  place: Place;
  movement: Movement;
  /** When it last started. */
  startedAt: number;
  /** How often it was cancelled. */
  cancels: number;
  /** Look-ahead that the browser was left to go on with, from before our script arrived. */
  isInherited?: boolean;
  /** The user's own look-ahead distance, which replaces the policy's. */
  offset?: number;
  preview?: { state: PreviewState };
}

export interface Conditions {
  now: number;
  /** How long recent downloads took. */
  loadTime: number;
  screenHeight: number;
  /** The share of its speed that the scroll loses each millisecond. */
  braking?: number;
  saveData?: boolean;
}

export const FARTHEST_LOOK_AHEAD_PX = 1600;
const LOOK_AHEAD_SCREENS = 1.25;
const AT_ONCE = 4;
const FAST_LINK_MS = 150;
const AT_ONCE_ON_FAST_LINK = 32;
export const MOST_CANCELS = 2;
const STALLED_AFTER_MS = 1500;
/** A scroll's speed says little of where it will be after this long. */
const FORESIGHT_MS = 700;
/** Pixels per millisecond. */
export const FLING_SPEED = 2;
/** A preview needs about a round trip, and is asked for this long before it is due on the screen. */
const PREVIEW_TRIP_MS = 120;
const PREVIEW_LEAD_MS = 450;
const PREVIEWS_AT_ONCE = 40;
const PLACEHOLDER_SCREENS = 0.5;
const PLACEHOLDER_LEAD_MS = 100;

export function isFastLink({ loadTime }: Conditions): boolean {
  return loadTime < FAST_LINK_MS;
}

/** A swipe's momentum dies away exponentially, so its tail tells where it will end. */
function travelIn(time: number, speed: number, { braking }: Conditions): number {
  return speed * (braking ? (1 - Math.exp(-braking * time)) / braking : time);
}

/** How far it will move while it downloads. A fast link keeps up with any scroll. */
function driftOf({ movement }: Turn, conditions: Conditions): number {
  if (isFastLink(conditions)) return 0;
  return travelIn(Math.min(conditions.loadTime, FORESIGHT_MS), movement.speed, conditions);
}

function arrivesBeforeItPasses(turn: Turn, conditions: Conditions): boolean {
  const { runway } = turn.movement;
  const room = turn.place === 'visible' ? Math.max(0, runway) : runway;
  return driftOf(turn, conditions) <= Math.min(conditions.screenHeight, room);
}

function wasLeftBehind({ place, movement }: Turn): boolean {
  return place === 'far' || movement.runway < 0;
}

function hasJustBegun({ startedAt, isInherited }: Turn, { now, loadTime }: Conditions): boolean {
  return !isInherited && now - startedAt < loadTime / 2;
}

/** The end of a fling starts look-ahead that would share the link with the screen. So early, a cancel wastes little. */
function makingWayForTheScreen<T extends Turn>(running: T[], conditions: Conditions): T[] {
  const justBegun = running.filter((turn) => hasJustBegun(turn, conditions));
  const readerHasStopped = justBegun.some(({ place, movement }) => place === 'visible' && movement.pace === 'resting');
  return readerHasStopped ? justBegun : [];
}

function mayBeCancelled({ place, cancels }: Turn): boolean {
  return place !== 'visible' && cancels < MOST_CANCELS;
}

/** Downloads share the link, so the more there are, the longer each may take. */
function hasStalled({ startedAt }: Turn, sharing: number, { now, loadTime }: Conditions): boolean {
  return now - startedAt >= (STALLED_AFTER_MS + loadTime) * sharing;
}

/** Only at rest: in motion the link must not fall idle between rows. */
function screenHasTheLink(busy: Turn[]): boolean {
  return busy.some(({ place, movement }) => place === 'visible' && movement.speed === 0);
}

function isWithinLookAhead(turn: Turn, conditions: Conditions): boolean {
  const reach = isFastLink(conditions) ? Infinity : conditions.screenHeight * LOOK_AHEAD_SCREENS;
  return turn.place === 'near' && turn.movement.gap < (turn.offset ?? reach + driftOf(turn, conditions));
}

/** Every arrival costs the page a layout, so with time to spare several rows are fetched together. */
function canWaitForMoreRows({ movement }: Turn, conditions: Conditions): boolean {
  const isGentle = movement.pace !== 'resting' && movement.speed < FLING_SPEED;
  return isFastLink(conditions) && isGentle && movement.gap > conditions.screenHeight;
}

function lookAhead<T extends Turn>(worthwhile: T[], busy: Turn[], conditions: Conditions): T[] {
  const ahead = worthwhile.filter((turn) => isWithinLookAhead(turn, conditions));
  const [nearest] = ahead.sort((a, b) => a.movement.gap - b.movement.gap);
  if (!nearest || canWaitForMoreRows(nearest, conditions)) return [];
  const atOnce = isFastLink(conditions) ? AT_ONCE_ON_FAST_LINK : AT_ONCE;
  return ahead.slice(0, Math.max(0, atOnce - busy.length));
}

/** How far ahead of a scroll at this speed previews are fetched. */
export function previewReach(speed: number, conditions: Conditions): number {
  return isFastLink(conditions) || conditions.saveData ? 0 : travelIn(PREVIEW_LEAD_MS, speed, conditions);
}

/** It is on the screen or on its way there, and will not have passed when its preview arrives. */
function isWhereTheScreenWillBe({ place, movement, offset = Infinity }: Turn, conditions: Conditions): boolean {
  const { speed, gap, runway } = movement;
  const isComing = speed > 0 && gap < Math.min(offset, previewReach(speed, conditions));
  return (place === 'visible' || isComing) && travelIn(PREVIEW_TRIP_MS, speed, conditions) <= Math.max(0, runway);
}

function isOnTheNextScreens(turn: Turn): boolean {
  return turn.place === 'near' && turn.movement.speed === 0 && !wasLeftBehind(turn);
}

/** Nearest first. A picture that starts has its preview before it, as some servers answer strictly in order. */
function previewsToStart<T extends Turn>(
  turns: T[],
  starting: T[],
  mayLookAhead: boolean,
  conditions: Conditions,
): T[] {
  if (isFastLink(conditions)) return [];
  const isDue = (turn: T): boolean =>
    isWhereTheScreenWillBe(turn, conditions) || starting.includes(turn) || (mayLookAhead && isOnTheNextScreens(turn));
  const due = turns.filter((turn) => turn.preview?.state === 'wanted' && isDue(turn));
  const loading = turns.filter(({ preview }) => preview?.state === 'loading');
  due.sort((a, b) => a.movement.gap - b.movement.gap);
  return due.filter(({ place }, index) => place === 'visible' || loading.length + index < PREVIEWS_AT_ONCE);
}

/** A blur that moves across the screen shows that the link cannot keep up, so it is left to the previews. */
function previewsHaveTheLink(turns: Turn[], conditions: Conditions): boolean {
  const isMovingBlur = ({ place, movement, preview }: Turn): boolean =>
    place === 'visible' && movement.speed > 0 && preview !== undefined && preview.state !== 'settled';
  return !isFastLink(conditions) && turns.some(isMovingBlur);
}

export interface Plan<T> {
  start: T[];
  cancel: T[];
  /** They are requested before the pictures. */
  startPreviews: T[];
  cancelPreviews: T[];
}

/** Decides what to start, in order, and what to cancel. */
export function plan<T extends Turn>(turns: T[], conditions: Conditions): Plan<T> {
  const running = turns.filter(({ state }) => state === 'running');
  const makingWay = makingWayForTheScreen(running, conditions);
  const cancel = running.filter(mayBeCancelled).filter((turn) => wasLeftBehind(turn) || makingWay.includes(turn));
  const goingOn = running.filter((turn) => !cancel.includes(turn));
  const healthy = goingOn.filter((turn) => !hasStalled(turn, goingOn.length, conditions));

  const onlyPreviews = previewsHaveTheLink(turns, conditions);
  const waiting = turns.filter(({ state, preview }) => state === 'waiting' && !(preview && onlyPreviews));
  const worthwhile = waiting.filter((turn) => arrivesBeforeItPasses(turn, conditions));
  const onScreen = worthwhile.filter(({ place }) => place === 'visible');
  const busy = [...healthy, ...onScreen];
  const mayLookAhead = !conditions.saveData && !screenHasTheLink(busy);
  const start = mayLookAhead ? [...onScreen, ...lookAhead(worthwhile, busy, conditions)] : onScreen;

  const startPreviews = previewsToStart(turns, start, mayLookAhead, conditions);
  const cancelPreviews = turns.filter(({ preview, movement }) => preview?.state === 'loading' && movement.runway < 0);
  return { start, cancel, startPreviews, cancelPreviews };
}

/** No sooner than needed, as each placeholder costs a paint and may cost a request. */
export function needsPlaceholder({ place, movement, isInherited }: Turn, { screenHeight }: Conditions): boolean {
  // An image that shows its placeholder also takes over its download, which Firefox may not have begun.
  if (isInherited) return place !== 'far';
  const reach = screenHeight * PLACEHOLDER_SCREENS + movement.speed * PLACEHOLDER_LEAD_MS;
  return place === 'visible' || (place === 'near' && movement.gap < reach);
}

/** A download that the browser times by itself may never begin, so off the screen it alone keeps nobody awake. */
export function needsWatching(turns: Turn[]): boolean {
  const running = turns.filter(({ state }) => state === 'running');
  const holdsOthersUp = running.length > 0 && running.length < turns.length;
  return holdsOthersUp || running.some((turn) => turn.place === 'visible' || mayBeCancelled(turn));
}
