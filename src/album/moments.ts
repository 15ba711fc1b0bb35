// When each photo of an album was taken. A camera often does not say in which time zone its clock runs.
import { firstWhere } from './first-where';

export interface Moment {
  /** Milliseconds since 1970, in UTC. */
  time: number;
  /** The date on the clocks of the place, in ISO 8601. */
  local: string;
}

interface Stated {
  /** What the text says, read as if it were UTC. */
  clock: number;
  /** In milliseconds. `Z` states none: a clip is stamped in UTC wherever it is filmed. */
  offset?: number;
  isUtc: boolean;
}

const DAY_MS = 86_400_000;

function offsetIn(text: string): number | undefined {
  const [, sign, hours, minutes] = /(?:[T:]\d\d(?:\.\d+)?|GMT)([+-])(\d\d):(\d\d)(?::\d\d)?$/.exec(text) ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000 : undefined;
}

function statedIn(date = ''): Stated {
  const offset = offsetIn(date);
  const clock = Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date) + (offset ?? 0);
  return { clock, offset, isUtc: date.endsWith('Z') };
}

/** Gives the way from a moment to the zone's offset at it. */
function zoneOf(timeZone: string): (time: number) => number {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (time) => offsetIn(format.format(time)) ?? 0;
  } catch {
    throw new RangeError(`lazylens: album's timeZone is "${timeZone}", not a name such as Europe/Paris.`);
  }
}

/** `sorted` is in the order of the clocks. */
function nearestIn(sorted: Stated[], clock: number): Stated | undefined {
  const next = firstWhere(0, sorted.length, (index) => sorted[index]!.clock >= clock);
  const [before, after] = [sorted[next - 1], sorted[next]];
  return before && (!after || clock - before.clock < after.clock - clock) ? before : after;
}

/** A date with no offset takes that of the nearest one that states it. If that is over a day away, `timeZone` wins. */
export function momentsOf(dates: (string | undefined)[], timeZone?: string): (Moment | undefined)[] {
  const zone = timeZone === undefined ? undefined : zoneOf(timeZone);
  const all = dates.map((date) => statedIn(date));
  const withOffsets = all.filter(({ offset, clock }) => offset !== undefined && !Number.isNaN(clock));
  withOffsets.sort((a, b) => a.clock - b.clock);

  function guessOffset({ clock, isUtc }: Stated): number {
    const nearest = nearestIn(withOffsets, clock);
    if (!zone || (nearest && Math.abs(nearest.clock - clock) <= DAY_MS)) return nearest?.offset ?? 0;
    // Around a change of the clocks, the first answer may be that of the wrong side.
    return isUtc ? zone(clock) : zone(clock - zone(clock));
  }

  return all.map((stated, index) => {
    const { clock, isUtc } = stated;
    if (Number.isNaN(clock)) return undefined;
    const offset = stated.offset ?? guessOffset(stated);
    if (isUtc) return { time: clock, local: new Date(clock + offset).toISOString() };
    return { time: clock - offset, local: dates[index]! };
  });
}
