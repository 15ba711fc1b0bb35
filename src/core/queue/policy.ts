// Each rule here is a line of "The queue" in docs/architecture.md, under the same name.
import { previewsHaveTheLink, previewsToStart } from './preview-policy';
import { AT_ONCE, isFastLink, isWhereTheReaderStays, loadTimeOf, travelIn, wasLeftBehind } from './situation';
import type { Conditions, Turn } from './situation';

export const FARTHEST_LOOK_AHEAD_PX = 1600;
const LOOK_AHEAD_SCREENS = 1.25;
/** For a heavy picture: about 2 Mbit/s. */
const SLOW_LINK_MS = 1200;
const AT_ONCE_ON_SLOW_LINK = 2;
const AT_ONCE_ON_FAST_LINK = 32;
export const MOST_CANCELS = 2;
const STALLED_AFTER_MS = 1500;
/** A scroll's speed says little of where it will be after this long. */
const FORESIGHT_MS = 700;
/** Pixels per millisecond. */
export const FLING_SPEED = 2;
const PLACEHOLDER_SCREENS = 0.5;
const PLACEHOLDER_LEAD_MS = 100;

/** How far it will move while it downloads. A fast link keeps up with any scroll. */
function driftOf({ movement }: Turn, conditions: Conditions): number {
  if (isFastLink(conditions)) return 0;
  return travelIn(Math.min(loadTimeOf(conditions), FORESIGHT_MS), movement.speed, conditions);
}

function arrivesBeforeItPasses(turn: Turn, conditions: Conditions): boolean {
  const { runway } = turn.movement;
  const room = turn.proximity === 'visible' ? Math.max(0, runway) : runway;
  return driftOf(turn, conditions) <= Math.min(conditions.screenHeight, room);
}

function hasJustBegun({ startedAt, isInherited }: Turn, conditions: Conditions): boolean {
  return !isInherited && conditions.now - startedAt < loadTimeOf(conditions) / 2;
}

/** The end of a fling starts look-ahead that would share the link with the screen. So early, a cancel wastes little. */
function makingWayForTheScreen<T extends Turn>(running: T[], conditions: Conditions): T[] {
  const justBegun = running.filter((turn) => hasJustBegun(turn, conditions));
  const readerHasStopped = justBegun.some(
    ({ proximity, movement }) => proximity === 'visible' && movement.pace === 'resting',
  );
  return readerHasStopped ? justBegun : [];
}

function mayBeCancelled({ proximity, cancels }: Turn): boolean {
  return proximity !== 'visible' && cancels < MOST_CANCELS;
}

/** Downloads share the link, so the more there are, the longer each may take. */
function hasStalled({ startedAt }: Turn, sharing: number, conditions: Conditions): boolean {
  return conditions.now - startedAt >= (STALLED_AFTER_MS + loadTimeOf(conditions)) * sharing;
}

/** Not in steady motion, where the link must not fall idle between rows. */
function screenHasTheLink(unfinished: Turn[], conditions: Conditions): boolean {
  return unfinished.some((turn) => isWhereTheReaderStays(turn, conditions));
}

function isWithinLookAhead(turn: Turn, conditions: Conditions): boolean {
  const reach = isFastLink(conditions) ? Infinity : conditions.screenHeight * LOOK_AHEAD_SCREENS;
  return turn.proximity === 'near' && turn.movement.gap < (turn.offset ?? reach + driftOf(turn, conditions));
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

export interface Plan<T> {
  start: T[];
  cancel: T[];
  /** They are requested before the pictures. */
  startPreviews: T[];
  cancelPreviews: T[];
}

/** Decides what to start, in order, and what to cancel. `isPassing` says that a scrubber is on its way elsewhere. */
export function plan<T extends Turn>(turns: T[], conditions: Conditions, isPassing = false): Plan<T> {
  const running = turns.filter(({ state }) => state === 'running');
  const makingWay = makingWayForTheScreen(running, conditions);
  const cancel = running.filter(mayBeCancelled).filter((turn) => wasLeftBehind(turn) || makingWay.includes(turn));
  const cancelPreviews = turns.filter(({ preview, movement }) => preview?.state === 'loading' && movement.runway < 0);
  if (isPassing) return { start: [], cancel, startPreviews: [], cancelPreviews };

  const goingOn = running.filter((turn) => !cancel.includes(turn));
  const healthy = goingOn.filter((turn) => !hasStalled(turn, goingOn.length, conditions));

  const onlyPreviews = previewsHaveTheLink(turns, conditions);
  const waiting = turns.filter(({ state, preview }) => state === 'waiting' && !(preview && onlyPreviews));
  const worthwhile = waiting.filter((turn) => arrivesBeforeItPasses(turn, conditions));
  const onScreen = worthwhile.filter(({ proximity }) => proximity === 'visible');
  const busy = [...healthy, ...onScreen];
  const mayLookAhead = !conditions.saveData && !screenHasTheLink([...healthy, ...waiting], conditions);
  const start = mayLookAhead ? [...onScreen, ...lookAhead(worthwhile, busy, conditions)] : onScreen;

  const startPreviews = previewsToStart(turns, start, mayLookAhead, conditions);
  return { start, cancel, startPreviews, cancelPreviews };
}

/** No sooner than needed, as each placeholder costs a paint and may cost a request. */
export function needingPlaceholders<T extends Turn>(turns: T[], { screenHeight }: Conditions): T[] {
  const isScreenSharp = !turns.some(({ proximity }) => proximity === 'visible');
  return turns.filter(({ proximity, movement, isInherited }) => {
    if (proximity !== 'near') return proximity === 'visible';
    // An image that shows its placeholder also takes over its download, which Firefox may not have begun.
    if (isInherited && isScreenSharp) return true;
    return movement.gap < screenHeight * PLACEHOLDER_SCREENS + movement.speed * PLACEHOLDER_LEAD_MS;
  });
}

/** A download that the browser times by itself may never begin, so off the screen it alone keeps nobody awake. */
export function needsWatching(turns: Turn[]): boolean {
  const running = turns.filter(({ state }) => state === 'running');
  const holdsOthersUp =
    running.length > 0 && turns.some(({ state, proximity }) => state === 'waiting' && proximity !== 'far');
  return holdsOthersUp || running.some((turn) => turn.proximity === 'visible' || mayBeCancelled(turn));
}
