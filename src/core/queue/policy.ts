// Each rule here is a line of "The queue" in docs/architecture.md, under the same name.
import type { Link } from './link';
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

export const FARTHEST_LOOK_AHEAD_PX = 1600;
const LOOK_AHEAD_SCREENS = 1.25;
const AT_ONCE = 4;
/** For a heavy picture: about 2 Mbit/s. */
const SLOW_LINK_MS = 1200;
const AT_ONCE_ON_SLOW_LINK = 2;
const FAST_LINK_MS = 150;
const AT_ONCE_ON_FAST_LINK = 32;
export const MOST_CANCELS = 2;
const SLOWEST_LOAD_MS = 3000;
const STALLED_AFTER_MS = 1500;
/** A scroll's speed says little of where it will be after this long. */
const FORESIGHT_MS = 700;
/** Pixels per millisecond. */
export const FLING_SPEED = 2;
/** A preview needs about a round trip, and is asked for this long before it is due on the screen. */
const PREVIEW_TRIP_MS = 120;
const PREVIEW_LEAD_MS = 450;
const PREVIEWS_IN_MOTION = 40;
const SKIM_SPEED = 3;
const LONGEST_SKIM_PX = 8000;
const PLACEHOLDER_SCREENS = 0.5;
const PLACEHOLDER_LEAD_MS = 100;

/** How long a download takes, among the others that share the link. */
function loadTimeOf({ link }: Conditions): number {
  return Math.min(link.roundTrip + AT_ONCE * link.usualTime, SLOWEST_LOAD_MS);
}

/** How long a request may wait behind those downloads, at a server that answers in order. */
function holdUpOf(conditions: Conditions): number {
  return loadTimeOf(conditions) + conditions.link.heavyTime;
}

/** Light pictures do not make a link fast: a heavy one must be quick too. */
export function isFastLink(conditions: Conditions): boolean {
  return holdUpOf(conditions) < FAST_LINK_MS;
}

/** A swipe's momentum dies away exponentially, so its tail tells where it will end. */
function travelIn(time: number, speed: number, { braking }: Conditions): number {
  return speed * (braking ? (1 - Math.exp(-braking * time)) / braking : time);
}

/** It rests, or will within two screens. */
function isAboutToRest({ speed }: Movement, { braking = 0, screenHeight }: Conditions): boolean {
  return speed <= braking * 2 * screenHeight;
}

/** How far it will move while it downloads. A fast link keeps up with any scroll. */
function driftOf({ movement }: Turn, conditions: Conditions): number {
  if (isFastLink(conditions)) return 0;
  return travelIn(Math.min(loadTimeOf(conditions), FORESIGHT_MS), movement.speed, conditions);
}

function arrivesBeforeItPasses(turn: Turn, conditions: Conditions): boolean {
  const { runway } = turn.movement;
  const room = turn.place === 'visible' ? Math.max(0, runway) : runway;
  return driftOf(turn, conditions) <= Math.min(conditions.screenHeight, room);
}

function wasLeftBehind({ place, movement }: Turn): boolean {
  return place === 'far' || movement.runway < 0;
}

function hasJustBegun({ startedAt, isInherited }: Turn, conditions: Conditions): boolean {
  return !isInherited && conditions.now - startedAt < loadTimeOf(conditions) / 2;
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
function hasStalled({ startedAt }: Turn, sharing: number, conditions: Conditions): boolean {
  return conditions.now - startedAt >= (STALLED_AFTER_MS + loadTimeOf(conditions)) * sharing;
}

function isWhereTheReaderStays({ place, movement }: Turn, conditions: Conditions): boolean {
  return place === 'visible' && isAboutToRest(movement, conditions);
}

/** Not in steady motion, where the link must not fall idle between rows. */
function screenHasTheLink(unfinished: Turn[], conditions: Conditions): boolean {
  return unfinished.some((turn) => isWhereTheReaderStays(turn, conditions));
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

/** Light pictures must be many to fill a round trip. On a very slow link they are few, as each holds up what follows. */
function atOnce(conditions: Conditions): number {
  if (isFastLink(conditions)) return AT_ONCE_ON_FAST_LINK;
  const { roundTrip, usualTime, heavyTime } = conditions.link;
  if (heavyTime > SLOW_LINK_MS && usualTime > roundTrip) return AT_ONCE_ON_SLOW_LINK;
  return Math.min(Math.max(AT_ONCE, Math.floor(roundTrip / usualTime) || 0), AT_ONCE_ON_FAST_LINK);
}

function lookAhead<T extends Turn>(worthwhile: T[], busy: Turn[], conditions: Conditions): T[] {
  const ahead = worthwhile.filter((turn) => isWithinLookAhead(turn, conditions));
  const [nearest] = ahead.sort((a, b) => a.movement.gap - b.movement.gap);
  if (!nearest || canWaitForMoreRows(nearest, conditions)) return [];
  return ahead.slice(0, Math.max(0, atOnce(conditions) - busy.length));
}

/** How far ahead previews are fetched. Before pictures start, that includes the way that a skim goes while they hold the link. */
export function previewReach(speed: number, conditions: Conditions, isBeforePictures: boolean): number {
  if (isFastLink(conditions) || conditions.saveData) return 0;
  const lead = travelIn(PREVIEW_LEAD_MS, speed, conditions);
  if (!isBeforePictures || conditions.link.isGuess) return lead;
  const holdUp = holdUpOf(conditions);
  // A reader at rest may set off at any moment.
  const skim =
    speed > 0 ? travelIn(PREVIEW_LEAD_MS + holdUp, Math.min(speed, SKIM_SPEED), conditions) : SKIM_SPEED * holdUp;
  return Math.max(lead, Math.min(skim, LONGEST_SKIM_PX));
}

/** It is on the screen or on its way there, and will not have passed when its preview arrives. */
function isWhereTheScreenWillBe(turn: Turn, conditions: Conditions, isBeforePictures: boolean): boolean {
  const { speed, gap, runway } = turn.movement;
  const reach = previewReach(speed, conditions, isBeforePictures);
  const isComing = reach > 0 && runway >= 0 && gap < Math.min(turn.offset ?? Infinity, reach);
  return (turn.place === 'visible' || isComing) && travelIn(PREVIEW_TRIP_MS, speed, conditions) <= Math.max(0, runway);
}

function isOnTheNextScreens(turn: Turn): boolean {
  return turn.place === 'near' && turn.movement.speed === 0 && !wasLeftBehind(turn);
}

/** Its preview would only come after it, unless the reader moves on and what lies between is cancelled. */
function isOnItsWay({ isInherited, movement }: Turn): boolean {
  return Boolean(isInherited) && movement.speed === 0;
}

/** Nearest first. A picture that starts has its preview before it, as some servers answer strictly in order. */
function previewsToStart<T extends Turn>(
  turns: T[],
  starting: T[],
  mayLookAhead: boolean,
  conditions: Conditions,
): T[] {
  if (isFastLink(conditions)) return [];
  const isBeforePictures = starting.some((turn) => !isWhereTheReaderStays(turn, conditions));
  const isDue = (turn: T): boolean =>
    isWhereTheScreenWillBe(turn, conditions, isBeforePictures) ||
    starting.includes(turn) ||
    (mayLookAhead && isOnTheNextScreens(turn));
  const due = turns.filter((turn) => turn.preview?.state === 'wanted' && !isOnItsWay(turn) && isDue(turn));
  const loading = turns.filter(({ preview }) => preview?.state === 'loading');
  due.sort((a, b) => a.movement.gap - b.movement.gap);
  return due.filter(
    ({ place, movement }, index) =>
      place === 'visible' || movement.speed === 0 || loading.length + index < PREVIEWS_IN_MOTION,
  );
}

/** A blur that moves across the screen shows that the link cannot keep up, so it is left to the previews. */
function previewsHaveTheLink(turns: Turn[], conditions: Conditions): boolean {
  const isMovingBlur = ({ place, movement, preview }: Turn): boolean =>
    place === 'visible' && !isAboutToRest(movement, conditions) && preview !== undefined && preview.state !== 'settled';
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
  const mayLookAhead = !conditions.saveData && !screenHasTheLink([...healthy, ...waiting], conditions);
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
  const holdsOthersUp = running.length > 0 && turns.some(({ state, place }) => state === 'waiting' && place !== 'far');
  return holdsOthersUp || running.some((turn) => turn.place === 'visible' || mayBeCancelled(turn));
}
