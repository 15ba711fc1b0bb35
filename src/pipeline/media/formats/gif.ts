const HEADER_BYTES = 13;
const EXTENSION = 0x21;
const FRAME = 0x2c;
const FRAME_HEADER_BYTES = 10;
const FRAME_CONTROL = 0xf9;
const END = 0x3b;

function paletteBytes(flags = 0): number {
  return flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
}

/** GIF data is a series of sub-blocks, each preceded by its length, and ends with an empty one. */
function skipSubBlocks(gif: Buffer, start: number): number {
  let at = start;
  while (gif[at]) at += gif[at]! + 1;
  return at + 1;
}

/** Keeps the frames, their timing and the number of loops. */
export function withoutGifMetadata(gif: Buffer): Buffer {
  let at = HEADER_BYTES + paletteBytes(gif[10]);
  const kept = [gif.subarray(0, at)];
  while (gif[at] === EXTENSION || gif[at] === FRAME) {
    const isFrame = gif[at] === FRAME;
    const end = skipSubBlocks(gif, isFrame ? at + FRAME_HEADER_BYTES + paletteBytes(gif[at + 9]) + 1 : at + 2);
    const isLoopCount = gif.toString('latin1', at + 3, at + 11) === 'NETSCAPE';
    if (isFrame || gif[at + 1] === FRAME_CONTROL || isLoopCount) kept.push(gif.subarray(at, end));
    at = end;
  }
  return Buffer.concat([...kept, Buffer.of(END)]);
}
