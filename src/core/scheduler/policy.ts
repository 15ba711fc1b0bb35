// Decides which downloads start and stop. "The queue" in docs/architecture.md explains each rule by name.
import { previewsNeedConnection, previewsToStart } from './preview-policy';
import {
  DEFAULT_CONCURRENCY,
  isFastConnection,
  willStayInViewport,
  estimateLoadTime,
  predictTravel,
  wasLeftBehind,
} from './conditions';
import type { Conditions, QueueItem } from './conditions';

export const MAX_LOOK_AHEAD_PX = 1600;
const LOOK_AHEAD_VIEWPORTS = 1.25;
/** A large image takes this long at about 2 Mbit/s. */
const SLOW_CONNECTION_MS = 1200;
const SLOW_CONCURRENCY = 2;
const FAST_CONCURRENCY = 32;
export const MAX_CANCELS = 2;
const STALLED_AFTER_MS = 1500;
/** The current scroll speed predicts little beyond this time. */
const MAX_PREDICTION_MS = 700;
/** Pixels per millisecond. */
export const FLING_SPEED = 2;
const PLACEHOLDER_VIEWPORTS = 0.5;
const PLACEHOLDER_LEAD_MS = 100;

/** How far the item will move while it downloads. Zero on a fast connection, which keeps up with any scroll. */
function travelWhileLoading({ movement }: QueueItem, conditions: Conditions): number {
  if (isFastConnection(conditions)) return 0;
  return predictTravel(Math.min(estimateLoadTime(conditions), MAX_PREDICTION_MS), movement.speed, conditions);
}

function arrivesBeforeItPasses(item: QueueItem, conditions: Conditions): boolean {
  const { remainingTravel } = item.movement;
  const available = item.proximity === 'visible' ? Math.max(0, remainingTravel) : remainingTravel;
  return travelWhileLoading(item, conditions) <= Math.min(conditions.viewportHeight, available);
}

function hasJustBegun({ startedAt, isStartedByBrowser }: QueueItem, conditions: Conditions): boolean {
  return !isStartedByBrowser && conditions.now - startedAt < estimateLoadTime(conditions) / 2;
}

/** When a fling ends, look-ahead that has just begun competes with the viewport. Cancelling it then wastes little. */
function yieldingToViewport<T extends QueueItem>(running: T[], conditions: Conditions): T[] {
  const justBegun = running.filter((item) => hasJustBegun(item, conditions));
  const hasScrollStopped = justBegun.some(
    ({ proximity, movement }) => proximity === 'visible' && movement.state === 'resting',
  );
  return hasScrollStopped ? justBegun : [];
}

function mayBeCancelled({ proximity, cancels }: QueueItem): boolean {
  return proximity !== 'visible' && cancels < MAX_CANCELS;
}

/** Downloads share the connection, so the more there are, the longer each may take. */
function hasStalled({ startedAt }: QueueItem, sharing: number, conditions: Conditions): boolean {
  return conditions.now - startedAt >= (STALLED_AFTER_MS + estimateLoadTime(conditions)) * sharing;
}

/** Only at rest or nearly so. In a steady scroll, waiting would leave the connection idle between rows. */
function viewportNeedsConnection(unfinished: QueueItem[], conditions: Conditions): boolean {
  return unfinished.some((item) => willStayInViewport(item, conditions));
}

function isWithinLookAhead(item: QueueItem, conditions: Conditions): boolean {
  const overscan = isFastConnection(conditions) ? Infinity : conditions.viewportHeight * LOOK_AHEAD_VIEWPORTS;
  return (
    item.proximity === 'near' && item.movement.gap < (item.offset ?? overscan + travelWhileLoading(item, conditions))
  );
}

/** Each image that arrives costs a layout, so when there is time to spare, several rows are fetched together. */
function canWaitForMoreRows({ movement }: QueueItem, conditions: Conditions): boolean {
  const isGentle = movement.state !== 'resting' && movement.speed < FLING_SPEED;
  return isFastConnection(conditions) && isGentle && movement.gap > conditions.viewportHeight;
}

/** It takes many small images to fill a round trip. A very slow connection gets few, as each delays the next. */
function getConcurrency(conditions: Conditions): number {
  if (isFastConnection(conditions)) return FAST_CONCURRENCY;
  const { roundTrip, meanImageTime, largeImageTime } = conditions.connection;
  if (largeImageTime > SLOW_CONNECTION_MS && meanImageTime > roundTrip) return SLOW_CONCURRENCY;
  return Math.min(Math.max(DEFAULT_CONCURRENCY, Math.floor(roundTrip / meanImageTime) || 0), FAST_CONCURRENCY);
}

function lookAhead<T extends QueueItem>(worthwhile: T[], busy: QueueItem[], conditions: Conditions): T[] {
  const ahead = worthwhile.filter((item) => isWithinLookAhead(item, conditions));
  const [nearest] = ahead.sort((a, b) => a.movement.gap - b.movement.gap);
  if (!nearest || canWaitForMoreRows(nearest, conditions)) return [];
  return ahead.slice(0, Math.max(0, getConcurrency(conditions) - busy.length));
}

export interface Plan<T> {
  start: T[];
  cancel: T[];
  /** Requested before the images in `start`. */
  startPreviews: T[];
  cancelPreviews: T[];
}

/** Decides what to start, in order, and what to cancel. Nothing starts while `isScrubbing`. */
export function plan<T extends QueueItem>(items: T[], conditions: Conditions, isScrubbing = false): Plan<T> {
  const running = items.filter(({ state }) => state === 'running');
  const yielding = yieldingToViewport(running, conditions);
  const cancel = running.filter(mayBeCancelled).filter((item) => wasLeftBehind(item) || yielding.includes(item));
  const cancelPreviews = items.filter(
    ({ preview, movement }) => preview?.state === 'loading' && movement.remainingTravel < 0,
  );
  if (isScrubbing) return { start: [], cancel, startPreviews: [], cancelPreviews };

  const continuing = running.filter((item) => !cancel.includes(item));
  const healthy = continuing.filter((item) => !hasStalled(item, continuing.length, conditions));

  const onlyPreviews = previewsNeedConnection(items, conditions);
  const waiting = items.filter(({ state, preview }) => state === 'waiting' && !(preview && onlyPreviews));
  const worthwhile = waiting.filter((item) => arrivesBeforeItPasses(item, conditions));
  const visible = worthwhile.filter(({ proximity }) => proximity === 'visible');
  const busy = [...healthy, ...visible];
  const mayLookAhead = !conditions.saveData && !viewportNeedsConnection([...healthy, ...waiting], conditions);
  const start = mayLookAhead ? [...visible, ...lookAhead(worthwhile, busy, conditions)] : visible;

  const startPreviews = previewsToStart(items, start, mayLookAhead, conditions);
  return { start, cancel, startPreviews, cancelPreviews };
}

/** Placeholders are drawn as late as possible, because each costs a paint and perhaps a request. */
export function needingPlaceholders<T extends QueueItem>(items: T[], { viewportHeight }: Conditions): T[] {
  const isViewportSharp = !items.some(({ proximity }) => proximity === 'visible');
  return items.filter(({ proximity, movement, isStartedByBrowser }) => {
    if (proximity !== 'near') return proximity === 'visible';
    // Showing the placeholder also takes over the browser's download, which Firefox may not have started.
    if (isStartedByBrowser && isViewportSharp) return true;
    return movement.gap < viewportHeight * PLACEHOLDER_VIEWPORTS + movement.speed * PLACEHOLDER_LEAD_MS;
  });
}

/** Whether to keep polling. A native lazy image outside the viewport may never start, so it alone is no reason to. */
export function needsWatching(items: QueueItem[]): boolean {
  const running = items.filter(({ state }) => state === 'running');
  const holdsOthersUp =
    running.length > 0 && items.some(({ state, proximity }) => state === 'waiting' && proximity !== 'far');
  return holdsOthersUp || running.some((item) => item.proximity === 'visible' || mayBeCancelled(item));
}
