// Each rule here is a line of "The queue" in docs/architecture.md, under the same name.
import { holdUpOf, isAboutToRest, isFastLink, isWhereTheReaderStays, travelIn, wasLeftBehind } from './situation';
import type { Conditions, Turn } from './situation';

/** A preview needs about a round trip, and is asked for this long before it is due on the screen. */
const PREVIEW_TRIP_MS = 120;
const PREVIEW_LEAD_MS = 450;
const PREVIEWS_IN_MOTION = 40;
const SKIM_SPEED = 3;
const LONGEST_SKIM_PX = 8000;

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
  return (
    (turn.proximity === 'visible' || isComing) && travelIn(PREVIEW_TRIP_MS, speed, conditions) <= Math.max(0, runway)
  );
}

function isOnTheNextScreens(turn: Turn): boolean {
  return turn.proximity === 'near' && turn.movement.speed === 0 && !wasLeftBehind(turn);
}

/** Its preview would only come after it, unless the reader moves on and what lies between is cancelled. */
function isOnItsWay({ isInherited, movement }: Turn): boolean {
  return Boolean(isInherited) && movement.speed === 0;
}

/** Nearest first. A picture that starts has its preview before it, as some servers answer strictly in order. */
export function previewsToStart<T extends Turn>(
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
    ({ proximity, movement }, index) =>
      proximity === 'visible' || movement.speed === 0 || loading.length + index < PREVIEWS_IN_MOTION,
  );
}

/** A blur that moves across the screen shows that the link cannot keep up, so it is left to the previews. */
export function previewsHaveTheLink(turns: Turn[], conditions: Conditions): boolean {
  const isMovingBlur = ({ proximity, movement, preview }: Turn): boolean =>
    proximity === 'visible' &&
    !isAboutToRest(movement, conditions) &&
    preview !== undefined &&
    preview.state !== 'settled';
  return !isFastLink(conditions) && turns.some(isMovingBlur);
}
