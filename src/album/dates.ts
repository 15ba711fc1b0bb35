// Works out when each photo was taken. Cameras often do not record their time zone.
import { binarySearch } from './binary-search';

export interface ResolvedDate {
  /** Milliseconds since 1970, in UTC. */
  time: number;
  /** The local date and time where it was taken, in ISO 8601. */
  local: string;
}

interface ParsedDate {
  /** What the text says, read as if it were UTC. */
  clock: number;
  /** In milliseconds. `Z` counts as unknown, because videos are stamped in UTC wherever they are filmed. */
  offset?: number;
  isUtc: boolean;
}

const DAY_MS = 86_400_000;

function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes] = /(?:[T:]\d\d(?:\.\d+)?|GMT)([+-])(\d\d):(\d\d)(?::\d\d)?$/.exec(text) ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000 : undefined;
}

function parseDate(date = ''): ParsedDate {
  const offset = parseOffset(date);
  const clock = Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date) + (offset ?? 0);
  return { clock, offset, isUtc: date.endsWith('Z') };
}

/** Returns a function that gives the zone's UTC offset at a time. */
function createOffsetLookup(timeZone: string): (time: number) => number {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (time) => parseOffset(format.format(time)) ?? 0;
  } catch {
    throw new RangeError(`lazylens: album's timeZone is "${timeZone}", not a name such as Europe/Paris.`);
  }
}

/** `sorted` must be sorted by `clock`. */
function findNearest(sorted: ParsedDate[], clock: number): ParsedDate | undefined {
  const next = binarySearch(0, sorted.length, (index) => sorted[index]!.clock >= clock);
  const [before, after] = [sorted[next - 1], sorted[next]];
  return before && (!after || clock - before.clock < after.clock - clock) ? before : after;
}

/** A date with no offset borrows one from the nearest date that has it. Beyond a day's distance, `timeZone` wins. */
export function resolveDates(dates: (string | undefined)[], timeZone?: string): (ResolvedDate | undefined)[] {
  const zone = timeZone === undefined ? undefined : createOffsetLookup(timeZone);
  const all = dates.map((date) => parseDate(date));
  const withOffsets = all.filter(({ offset, clock }) => offset !== undefined && !Number.isNaN(clock));
  withOffsets.sort((a, b) => a.clock - b.clock);

  function guessOffset({ clock, isUtc }: ParsedDate): number {
    const nearest = findNearest(withOffsets, clock);
    if (!zone || (nearest && Math.abs(nearest.clock - clock) <= DAY_MS)) return nearest?.offset ?? 0;
    // Looked up twice, because near a daylight-saving change the first result may be from the wrong side of it.
    return isUtc ? zone(clock) : zone(clock - zone(clock));
  }

  return all.map((parsed, index) => {
    const { clock, isUtc } = parsed;
    if (Number.isNaN(clock)) return undefined;
    const offset = parsed.offset ?? guessOffset(parsed);
    if (isUtc) return { time: clock, local: new Date(clock + offset).toISOString() };
    return { time: clock - offset, local: dates[index]! };
  });
}
