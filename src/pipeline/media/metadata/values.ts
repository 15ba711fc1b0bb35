// Cameras and editors write text and dates in many ways, and often write nothing of worth.
import { isUtf8 } from 'node:buffer';

const FILLER =
  /^(.*\bdigital (still )?camera|.*\bDSC|<.*\/.*(samsung|kenox).*>|<(samsung|kenox).*>|DCIM[\\/].*|default|untitled|unknown|none|n\/a|binary comment|created with .*)$/i;

/** Text with no stated encoding is UTF-8 if it can be, and else from Windows. */
export function textOfBytes(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le', 2);
  return isUtf8(bytes) ? bytes.toString() : new TextDecoder('windows-1252').decode(bytes);
}

export function tidy(text: string | undefined): string {
  return (text ?? '')
    .replace(/[\s\p{Cc}\ufeff]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** Whether a person wrote it. `camera` is the make and the model, whose words cameras put in every field. */
export function isMeant(text: string, camera: string): boolean {
  const wordsOf = (phrase: string): string[] =>
    phrase.toLowerCase().match(/[\p{L}\p{N}\p{Extended_Pictographic}]+/gu) ?? [];
  const cameraWords = [...wordsOf(camera), 'copyright', 'c'];
  return !FILLER.test(text) && wordsOf(text).some((word) => !cameraWords.includes(word));
}

const DATE = /^(\d{4})[:/-]?(\d\d)[:/-]?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d))?(?:\.\d+)? ?(Z|[+-]\d\d:?\d\d)?)?$/;
/** What a clock that was never set says, by the epochs of Unix and QuickTime. */
const NEVER_SET = /^(1970|1904)-01-01T00:00:00/;

/** In ISO 8601, with an offset only if the text has one. Nothing for a date that is none. */
export function isoDate(text: string): string | undefined {
  const [, year = '', month, day, hour, minute = '00', second = '00', offset = ''] = DATE.exec(text) ?? [];
  const date = `${year}-${month}-${day}`;
  const moment = `${date}T${hour ?? '00'}:${minute}:${second}`;
  const time = Date.parse(`${moment}Z`);
  // The parser turns the 30th of February into March.
  const exists = Number(year) > 1800 && !Number.isNaN(time) && new Date(time).toISOString().startsWith(moment);
  if (!exists || NEVER_SET.test(moment)) return undefined;
  return hour ? moment + offset.replace(/(\d\d)(\d\d)$/, '$1:$2') : date;
}
