import { isHeif } from './heif';

export type KnownFormat = 'svg' | 'jpeg' | 'png' | 'gif' | 'webp' | 'tiff' | 'heif';

/** Over a file's start in hex. An SVG is gzip, or a tag after any byte-order mark and white space. */
const SIGNATURES: [KnownFormat, RegExp][] = [
  ['jpeg', /^ffd8ff/],
  ['png', /^89504e47/],
  ['gif', /^47494638/],
  ['webp', /^52494646.{8}57454250/],
  ['tiff', /^(49492[ab]00|4d4d002[ab])/],
  ['svg', /^(1f8b|fffe|feff|(efbbbf)?(20|09|0a|0d)*3c|(efbbbf)?(20|09|0a|0d)+$)/],
];
const START_BYTES = 64;

/** What a file claims to be by its first bytes. Nothing is decoded. */
export function detectFormat(bytes: Buffer): KnownFormat | undefined {
  const start = bytes.toString('hex', 0, START_BYTES);
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ?? (isHeif(bytes) ? 'heif' : undefined);
}
