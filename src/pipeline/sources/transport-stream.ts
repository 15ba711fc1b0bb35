// `.ts` and `.mts` name a camcorder's video, a piece of an HLS stream, and a TypeScript file.
import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';

const SYNC_BYTE = 0x47;
const HEAD_LENGTH = 600;
/** A camcorder's packets have four more bytes in front. */
const PACKETS = [
  { start: 0, length: 188 },
  { start: 4, length: 192 },
];

function readHead(file: string): Buffer {
  const head = Buffer.alloc(HEAD_LENGTH);
  const descriptor = openSync(file, 'r');
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

function isTransportStream(head: Buffer): boolean {
  const hasPackets = PACKETS.some(({ start, length }) =>
    [0, 1, 2].every((at) => head[start + at * length] === SYNC_BYTE),
  );
  // The sync byte is the letter G, so also check for a zero byte, which text does not have.
  return hasPackets && head.includes(0);
}

/** Whether a `.ts` or `.mts` file is not a video. `playlistFolders` are those that hold an `.m3u8`. */
export function detectNonVideo(file: string, playlistFolders: Set<string>): boolean {
  if (!/\.m?ts$/i.test(file)) return false;
  if (/\.ts$/i.test(file) && playlistFolders.has(path.dirname(file))) return true;
  try {
    return !isTransportStream(readHead(file));
  } catch {
    // It may be a video, whose entry must stay. The build reports the error.
    return false;
  }
}
