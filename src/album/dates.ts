// When each photo of an album was taken. A camera often does not say in which time zone its clock runs.
import { binarySearch } from './binary-search';

export interface ResolvedDate {
  /** Milliseconds since 1970, in UTC. */
  time: number;
  /** The date on the clocks of the place, in ISO 8601. */
  local: string;
}

interface ParsedDate {
  /** What the text says, read as if it were UTC. */
  clock: number;
  /** In milliseconds. `Z` states none: a clip is stamped in UTC wherever it is filmed. */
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

/** Gives the way from a moment to the zone's offset at it. */
function createOffsetLookup(timeZone: string): (time: number) => number {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (time) => parseOffset(format.format(time)) ?? 0;
  } catch {
    throw new RangeError(`lazylens: album's timeZone is "${timeZone}", not a name such as Europe/Paris.`);
  }
}

/** `sorted` is in the order of the clocks. */
function findNearest(sorted: ParsedDate[], clock: number): ParsedDate | undefined {
  const next = binarySearch(0, sorted.length, (index) => sorted[index]!.clock >= clock);
  const [before, after] = [sorted[next - 1], sorted[next]];
  return before && (!after || clock - before.clock < after.clock - clock) ? before : after;
}

/** A date with no offset takes that of the nearest one that states it. If that is over a day away, `timeZone` wins. */
export function resolveDates(dates: (string | undefined)[], timeZone?: string): (ResolvedDate | undefined)[] {
  const zone = timeZone === undefined ? undefined : createOffsetLookup(timeZone);
  const all = dates.map((date) => parseDate(date));
  const withOffsets = all.filter(({ offset, clock }) => offset !== undefined && !Number.isNaN(clock));
  withOffsets.sort((a, b) => a.clock - b.clock);

  function guessOffset({ clock, isUtc }: ParsedDate): number {
    const nearest = findNearest(withOffsets, clock);
    if (!zone || (nearest && Math.abs(nearest.clock - clock) <= DAY_MS)) return nearest?.offset ?? 0;
    // Around a change of the clocks, the first answer may be that of the wrong side.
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
