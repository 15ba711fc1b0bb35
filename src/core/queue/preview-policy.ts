// Each rule here is a line of "The queue" in docs/architecture.md, under the same name.
import {
  estimateQueueDelay,
  isAboutToRest,
  isFastConnection,
  willStayInViewport,
  predictTravel,
  wasLeftBehind,
} from './conditions';
import type { Conditions, QueueItem } from './conditions';

/** A preview needs about a round trip, and is asked for this long before it is due on the screen. */
const PREVIEW_LOAD_MS = 120;
const PREVIEW_LEAD_MS = 450;
const MAX_PREVIEWS_WHILE_MOVING = 40;
const SKIM_SPEED = 3;
const MAX_SKIM_PX = 8000;

/** How far ahead previews are fetched. Before pictures start, that includes the way that a skim goes while they hold the link. */
export function getPreviewOverscan(speed: number, conditions: Conditions, isBeforeImages: boolean): number {
  if (isFastConnection(conditions) || conditions.saveData) return 0;
  const lead = predictTravel(PREVIEW_LEAD_MS, speed, conditions);
  if (!isBeforeImages || conditions.connection.isGuess) return lead;
  const delay = estimateQueueDelay(conditions);
  // A reader at rest may set off at any moment.
  const skim =
    speed > 0 ? predictTravel(PREVIEW_LEAD_MS + delay, Math.min(speed, SKIM_SPEED), conditions) : SKIM_SPEED * delay;
  return Math.max(lead, Math.min(skim, MAX_SKIM_PX));
}

/** It is on the screen or on its way there, and will not have passed when its preview arrives. */
function willBeInViewport(item: QueueItem, conditions: Conditions, isBeforeImages: boolean): boolean {
  const { speed, gap, remainingTravel } = item.movement;
  const overscan = getPreviewOverscan(speed, conditions, isBeforeImages);
  const isComing = overscan > 0 && remainingTravel >= 0 && gap < Math.min(item.offset ?? Infinity, overscan);
  return (
    (item.proximity === 'visible' || isComing) &&
    predictTravel(PREVIEW_LOAD_MS, speed, conditions) <= Math.max(0, remainingTravel)
  );
}

function isAheadAtRest(item: QueueItem): boolean {
  return item.proximity === 'near' && item.movement.speed === 0 && !wasLeftBehind(item);
}

/** Its preview would only come after it, unless the reader moves on and what lies between is cancelled. */
function isLoadingFromServerHtml({ isStartedByBrowser, movement }: QueueItem): boolean {
  return Boolean(isStartedByBrowser) && movement.speed === 0;
}

/** Nearest first. A picture that starts has its preview before it, as some servers answer strictly in order. */
export function previewsToStart<T extends QueueItem>(
  items: T[],
  starting: T[],
  mayLookAhead: boolean,
  conditions: Conditions,
): T[] {
  if (isFastConnection(conditions)) return [];
  const isBeforeImages = starting.some((item) => !willStayInViewport(item, conditions));
  const isDue = (item: T): boolean =>
    willBeInViewport(item, conditions, isBeforeImages) ||
    starting.includes(item) ||
    (mayLookAhead && isAheadAtRest(item));
  const due = items.filter((item) => item.preview?.state === 'wanted' && !isLoadingFromServerHtml(item) && isDue(item));
  const loading = items.filter(({ preview }) => preview?.state === 'loading');
  due.sort((a, b) => a.movement.gap - b.movement.gap);
  return due.filter(
    ({ proximity, movement }, index) =>
      proximity === 'visible' || movement.speed === 0 || loading.length + index < MAX_PREVIEWS_WHILE_MOVING,
  );
}

/** A blur that moves across the screen shows that the link cannot keep up, so it is left to the previews. */
export function previewsNeedConnection(items: QueueItem[], conditions: Conditions): boolean {
  const isMovingBlur = ({ proximity, movement, preview }: QueueItem): boolean =>
    proximity === 'visible' &&
    !isAboutToRest(movement, conditions) &&
    preview !== undefined &&
    preview.state !== 'settled';
  return !isFastConnection(conditions) && items.some(isMovingBlur);
}
