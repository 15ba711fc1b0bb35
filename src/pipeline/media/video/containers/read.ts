import { open } from 'node:fs/promises';
import type { Contents, Parts } from './contents';
import { matroskaContents } from './matroska';
import { mp4Contents } from './mp4';

/** What encoders say of themselves and of the streams. */
const HARMLESS_TAG =
  /^(major_brand|minor_version|compatible_brands|encoder|handler_name|vendor_id|duration|alpha_mode)$/i;
const ASF_FILE_PROPERTIES = Buffer.from('a1dcab8c47a9cf118ee400c00c205365', 'hex');

export function isHarmlessTag(name: string): boolean {
  return HARMLESS_TAG.test(name);
}

/** A long AVI is a chain of chunks. */
async function aviSize(file: Parts): Promise<number> {
  let end = 0;
  for (let head = await file.read(0, 8); head.length === 8; head = await file.read(end, 8)) {
    if (head.toString('latin1', 0, 4) !== 'RIFF') break;
    end += 8 + head.readUInt32LE(4);
  }
  return end;
}

async function asfSize(file: Parts): Promise<number> {
  const head = await file.read(0, 65536);
  const at = head.indexOf(ASF_FILE_PROPERTIES);
  return at >= 0 && at + 48 <= head.length ? Number(head.readBigUInt64LE(at + 40)) : file.size;
}

/** A transport stream states no size, but is made of whole packets. A camcorder's have four more bytes in front. */
async function transportStreamSize(file: Parts): Promise<number> {
  const head = await file.read(0, 189);
  const packet = head[0] === 0x47 && head[188] === 0x47 ? 188 : 192;
  return Math.ceil(file.size / packet) * packet;
}

const STATED_SIZES: Record<string, (file: Parts) => Promise<number>> = {
  avi: aviSize,
  asf: asfSize,
  mpegts: transportStreamSize,
};

async function contentsOf(file: Parts, demuxer: string): Promise<Contents> {
  if (demuxer === 'mov') return mp4Contents(file);
  if (demuxer === 'matroska') return matroskaContents(file, isHarmlessTag);
  return { isPlain: false, freeForm: [], statedSize: (await STATED_SIZES[demuxer]?.(file)) ?? file.size };
}

export interface Container extends Omit<Contents, 'statedSize'> {
  /** The share of the file that is cut off, 0 to 1. */
  missing: number;
}

/** `demuxer` is ffmpeg's name for the kind of container. */
export async function readContainer(path: string, demuxer: string): Promise<Container> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    const read: Parts['read'] = async (position, length) => {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, Math.min(position, size));
      return buffer.subarray(0, bytesRead);
    };
    const { statedSize, ...contents } = await contentsOf({ size, read }, demuxer);
    return { ...contents, missing: Math.max(0, 1 - size / statedSize) };
  } finally {
    await handle.close();
  }
}
