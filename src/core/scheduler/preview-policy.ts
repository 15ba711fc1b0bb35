// Decides which previews start. "The queue" in docs/architecture.md explains each rule by name.
import {
  estimateQueueDelay,
  isAboutToRest,
  isFastConnection,
  willStayInViewport,
  predictTravel,
  wasLeftBehind,
} from './conditions';
import type { Conditions, QueueItem } from './conditions';

/** A preview takes about a round trip, and is requested `PREVIEW_LEAD_MS` before it enters the viewport. */
const PREVIEW_LOAD_MS = 120;
const PREVIEW_LEAD_MS = 450;
const MAX_PREVIEWS_WHILE_MOVING = 40;
const SKIM_SPEED = 3;
const MAX_SKIM_PX = 8000;

/** How far ahead to fetch previews. If images are about to start, this covers a skim for as long as they download. */
export function getPreviewOverscan(speed: number, conditions: Conditions, isBeforeImages: boolean): number {
  if (isFastConnection(conditions) || conditions.saveData) return 0;
  const lead = predictTravel(PREVIEW_LEAD_MS, speed, conditions);
  if (!isBeforeImages || conditions.connection.isGuess) return lead;
  const delay = estimateQueueDelay(conditions);
  // A user who is not scrolling may start at any moment.
  const skim =
    speed > 0 ? predictTravel(PREVIEW_LEAD_MS + delay, Math.min(speed, SKIM_SPEED), conditions) : SKIM_SPEED * delay;
  return Math.max(lead, Math.min(skim, MAX_SKIM_PX));
}

/** It is in the viewport or approaching it, and will not have passed before its preview arrives. */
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

/** Its preview would arrive after the image, unless the user scrolls on and the downloads in between are cancelled. */
function isLoadingFromServerHtml({ isStartedByBrowser, movement }: QueueItem): boolean {
  return Boolean(isStartedByBrowser) && movement.speed === 0;
}

/** Nearest first. A preview is requested before its image, because some servers respond strictly in order. */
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

/** A blur scrolling through the viewport means that the connection cannot keep up, so only previews may use it. */
export function previewsNeedConnection(items: QueueItem[], conditions: Conditions): boolean {
  const isMovingBlur = ({ proximity, movement, preview }: QueueItem): boolean =>
    proximity === 'visible' &&
    !isAboutToRest(movement, conditions) &&
    preview !== undefined &&
    preview.state !== 'settled';
  return !isFastConnection(conditions) && items.some(isMovingBlur);
}
