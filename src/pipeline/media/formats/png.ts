// sharp can neither attach a colour profile to raw pixels nor write an animated PNG, so both are done on the chunks.
import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;
const IMAGE_CHUNKS = 'IHDR PLTE IDAT IEND tRNS gAMA cHRM sRGB iCCP cICP sBIT acTL fcTL fdAT'.split(' ');
const getChunkType = (chunk: Buffer): string => chunk.toString('latin1', 4, 8);

function parseChunks(png: Buffer): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = SIGNATURE_BYTES; at + FRAMING_BYTES <= png.length; at += chunks.at(-1)!.length) {
    chunks.push(png.subarray(at, at + FRAMING_BYTES + png.readUInt32BE(at)));
  }
  return chunks;
}

const assemble = (png: Buffer, chunks: Buffer[]): Buffer =>
  Buffer.concat([png.subarray(0, SIGNATURE_BYTES), ...chunks]);

export const isAnimatedPng = (png: Buffer): boolean => parseChunks(png).some((chunk) => getChunkType(chunk) === 'acTL');

export const withoutPngMetadata = (png: Buffer): Buffer =>
  assemble(
    png,
    parseChunks(png).filter((chunk) => IMAGE_CHUNKS.includes(getChunkType(chunk))),
  );

export function withPngProfile(png: Buffer, profile: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from('iCCPicc\0\0', 'latin1'), deflateSync(profile)]);
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - 4);
  chunk.writeUInt32BE(crc32(body), chunk.length - 4);
  const [header, ...rest] = parseChunks(png);
  return assemble(png, [header!, chunk, ...rest]);
}
