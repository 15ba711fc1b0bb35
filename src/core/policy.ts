/** What the queue knows of one download. Distances are in pixels, times in milliseconds. */
export interface Download {
  visible?: boolean;
  /** Inside its look-ahead zone. */
  near?: boolean;
  /** The user's own look-ahead distance, which replaces the policy's. */
  offset?: number;
  /** Missing until it starts. */
  startedAt?: number;
  /** How often it was cancelled. */
  cancels: number;
  /** Distance from the screen. */
  gap: number;
  /** How far it can go on in its last direction before it is past the screen. Below zero it was left behind. */
  runway: number;
  /** Pixels per millisecond. */
  speed: number;
  /** Known to stand still, which a newcomer is not. */
  resting?: boolean;
}

export interface Conditions {
  now: number;
  /** How long recent downloads took. */
  loadTime: number;
  screenHeight: number;
  saveData?: boolean;
}

export const LOOK_AHEAD_PX = 1600;
/** After this many cancels a download may finish, so that scrolling to and fro cannot waste it for ever. */
export const MAX_CANCELS = 2;
/** Pixels per millisecond. */
export const FLING_SPEED = 2;
const FAST_LINK_MS = 150;
const PATIENCE_MS = 1500;
const HORIZON_MS = 700;

/** Decides what to start, in order, and what to cancel. */
export function plan<T extends Download>(
  downloads: T[],
  { now, loadTime, screenHeight, saveData }: Conditions,
): { start: T[]; cancel: T[] } {
  // A fast link keeps up with any scroll, so there it is best to load the whole zone.
  const fastLink = loadTime < FAST_LINK_MS;
  // How far it will move while it downloads.
  const drift = (item: T): number => (fastLink ? 0 : item.speed * Math.min(loadTime, HORIZON_MS));
  const started = downloads.filter((item) => item.startedAt !== undefined);
  // The end of a fling starts look-ahead that would share the link with the screen. So early, a cancel wastes little.
  const justBegun = started.filter((item) => now - item.startedAt! < loadTime / 2);
  const inTheWay = justBegun.some((item) => item.visible && item.resting) ? justBegun : [];
  const cancel = started.filter(
    (item) => !item.visible && (!item.near || item.runway < 0 || inTheWay.includes(item)) && item.cancels < MAX_CANCELS,
  );
  const running = started.filter((item) => !cancel.includes(item));
  // Downloads share the link, so the more there are the longer each may take before it counts as stalled.
  const healthy = running.filter((item) => now - item.startedAt! < (PATIENCE_MS + loadTime) * running.length);

  const worthwhile = downloads.filter(
    (item) =>
      item.startedAt === undefined &&
      drift(item) <= Math.min(screenHeight, item.visible ? Math.max(0, item.runway) : item.runway),
  );
  const start = worthwhile.filter((item) => item.visible);
  const busy = [...healthy, ...start];
  // At rest the screen has the link to itself. In motion the link must not fall idle between rows.
  if (!saveData && !busy.some((item) => item.visible && !item.speed)) {
    const reach = fastLink ? Infinity : screenHeight * 1.25;
    const ahead = worthwhile.filter(
      (item) => item.near && !item.visible && item.gap < (item.offset ?? reach + drift(item)),
    );
    const [nearest] = ahead.sort((a, b) => a.gap - b.gap);
    // Every arrival costs the page a layout, so while there is time to spare several rows are fetched together.
    const canWait =
      fastLink && nearest && !nearest.resting && nearest.speed < FLING_SPEED && nearest.gap > screenHeight;
    if (!canWait) start.push(...ahead.slice(0, Math.max(0, (fastLink ? 32 : 4) - busy.length)));
  }
  return { start, cancel };
}
