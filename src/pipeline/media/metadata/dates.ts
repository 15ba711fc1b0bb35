// Cameras and editors write dates in many ways.

const DATE = /^(\d{4})[:/-]?(\d\d)[:/-]?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d))?(?:[.,]\d+)? ?(Z|[+-]\d\d:?\d\d)?)?$/;
/** A year, or a year and a month. IPTC fills the rest with zeros. */
const PARTIAL_DATE = /^(1[89]\d\d|20\d\d)(?:[:-]?(?:(0[1-9]|1[0-2])|00)(?:[:-]?00)?)?$/;
/** The email date format, which PNG recommends: `Mon, 6 May 2024 07:08:09 +0200`. */
const WRITTEN_DATE = /(\d\d?) ([a-z]{3})[a-z]* (\d{4}) (\d\d?)((?::\d\d){1,2}) ?([AP]M)? ?(GMT$|UTC?$|[+-]\d{4})?/i;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** The Unix and QuickTime epochs, which mean that the clock was never set. */
const NEVER_SET = /^(1970|1904)-01-01T00:00:00/;
const OFFSET = /(Z|[+-]\d\d:\d\d)$/;
const MINUTE_MS = 60_000;
const MAX_OFFSET_MINUTES = 14 * 60;

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

function normalizeWrittenDate(text: string): string {
  const [, day, month = '', year, hour, rest, half, zone = ''] = WRITTEN_DATE.exec(text) ?? [];
  if (!day) return text;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const date = `${year}-${twoDigits(MONTHS.indexOf(month.toLowerCase()) + 1)}-${twoDigits(Number(day))}`;
  return `${date}T${twoDigits(hours)}${rest}${/^[a-z]/i.test(zone) ? 'Z' : zone}`;
}

/** ISO 8601, with the text's precision, and with an offset only if the text has one. Undefined for an invalid date. */
export function toIsoDate(text = ''): string | undefined {
  const [, partialYear, partialMonth] = PARTIAL_DATE.exec(text) ?? [];
  if (partialYear) return partialMonth ? `${partialYear}-${partialMonth}` : partialYear;
  const [, year = '', month, day, hour, minute = '00', second = '00', offset = ''] =
    DATE.exec(normalizeWrittenDate(text)) ?? [];
  const date = `${year}-${month}-${day}`;
  const moment = `${date}T${hour ?? '00'}:${minute}:${second}`;
  const time = Date.parse(`${moment}Z`);
  // The parser turns the 30th of February into March.
  const exists = Number(year) > 1800 && !Number.isNaN(time) && new Date(time).toISOString().startsWith(moment);
  if (!exists || (hour && NEVER_SET.test(moment))) return undefined;
  return hour ? moment + offset.replace(/(\d\d)(\d\d)$/, '$1:$2') : date;
}

export function formatOffset(minutes: number): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

/** A date with no offset borrows one from another tag that gives the same time. */
export function borrowOffset(date: string | undefined, others: (string | undefined)[]): string | undefined {
  if (!date?.includes('T') || OFFSET.test(date)) return date;
  return others.find((other) => other?.startsWith(date) && OFFSET.test(other)) ?? date;
}

/** Converts a UTC date to the camera's local time, if the two differ by a valid time-zone offset. */
export function toCameraTime(date: string, cameraDate = ''): string {
  if (!date.endsWith('Z') || !cameraDate.includes('T') || cameraDate.endsWith('Z')) return date;
  if (OFFSET.test(cameraDate)) return Date.parse(cameraDate) === Date.parse(date) ? cameraDate : date;
  const minutes = (Date.parse(`${cameraDate}Z`) - Date.parse(date)) / MINUTE_MS;
  const isZone = minutes % 15 === 0 && Math.abs(minutes) <= MAX_OFFSET_MINUTES;
  // No difference most likely means that the zone was unknown.
  return isZone ? cameraDate + (minutes === 0 ? '' : formatOffset(minutes)) : date;
}
