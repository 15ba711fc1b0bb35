import { toIsoDate, formatOffset } from '../../metadata/dates';
import type { VideoFile } from './probe';

/** The first has the offset of the place where it was filmed. */
const DATE_TAGS = ['com.apple.quicktime.creationdate', 'creation_time', 'date'];
/** An AVCHD camcorder writes a log between the frames: this mark, a count, and entries of a tag and four bytes. */
const LOG_MARK = 'MDPM';
const ENTRY_BYTES = 5;
const LOG_TAGS = { zoneYearMonth: 0x18, dayAndTime: 0x19 };
const ZONE_BITS = { unknown: 0x80, west: 0x20, halfHours: 0x1f };

function parseLogDate(message: string): string | undefined {
  const log = Buffer.from(message.slice(message.indexOf(LOG_MARK) + LOG_MARK.length + 1), 'latin1');
  const entries = new Map<number, Buffer>();
  for (let at = 0; at + ENTRY_BYTES <= log.length; at += ENTRY_BYTES) {
    entries.set(log[at]!, log.subarray(at + 1, at + ENTRY_BYTES));
  }
  const [first, second] = [entries.get(LOG_TAGS.zoneYearMonth), entries.get(LOG_TAGS.dayAndTime)];
  if (!first || !second) return undefined;
  const [zone = 0] = first;
  const minutes = 30 * (zone & ZONE_BITS.halfHours) * (zone & ZONE_BITS.west ? -1 : 1);
  // Each half of a byte is one decimal digit.
  const digits = first.toString('hex', 1) + second.toString('hex');
  return toIsoDate(`${digits.slice(0, 8)}T${digits.slice(8)}${zone & ZONE_BITS.unknown ? '' : formatOffset(minutes)}`);
}

/** When it was filmed. */
export function getRecordingDate({ tags, video }: VideoFile): string | undefined {
  const values = DATE_TAGS.flatMap((wanted) => tags.filter(({ name }) => name.toLowerCase() === wanted));
  const log = video.userData?.find((message) => message.includes(LOG_MARK));
  return (log && parseLogDate(log)) ?? values.map(({ value }) => toIsoDate(value.trim())).find(Boolean);
}
