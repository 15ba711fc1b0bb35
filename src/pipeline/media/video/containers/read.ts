import { open } from 'node:fs/promises';
import type { ContainerInfo, FileReader } from './container-info';
import { inspectMatroska } from './matroska';
import { inspectMp4 } from './mp4';

/** Tags that only describe the encoder and the streams. */
const HARMLESS_TAG =
  /^(major_brand|minor_version|compatible_brands|encoder|handler_name|vendor_id|duration|alpha_mode)$/i;
const ASF_FILE_PROPERTIES = Buffer.from('a1dcab8c47a9cf118ee400c00c205365', 'hex');

export function isHarmlessTag(name: string): boolean {
  return HARMLESS_TAG.test(name);
}

/** A long AVI is a chain of chunks. */
async function readAviSize(file: FileReader): Promise<number> {
  let end = 0;
  for (let head = await file.read(0, 8); head.length === 8; head = await file.read(end, 8)) {
    if (head.toString('latin1', 0, 4) !== 'RIFF') break;
    end += 8 + head.readUInt32LE(4);
  }
  return end;
}

async function readAsfSize(file: FileReader): Promise<number> {
  const head = await file.read(0, 65536);
  const at = head.indexOf(ASF_FILE_PROPERTIES);
  return at >= 0 && at + 48 <= head.length ? Number(head.readBigUInt64LE(at + 40)) : file.size;
}

/** A transport stream states no size, but is made of whole packets. A camcorder's have four more bytes in front. */
async function readTransportStreamSize(file: FileReader): Promise<number> {
  const head = await file.read(0, 189);
  const packet = head[0] === 0x47 && head[188] === 0x47 ? 188 : 192;
  return Math.ceil(file.size / packet) * packet;
}

const DECLARED_SIZES: Record<string, (file: FileReader) => Promise<number>> = {
  avi: readAviSize,
  asf: readAsfSize,
  mpegts: readTransportStreamSize,
};

async function inspectContainer(file: FileReader, demuxer: string): Promise<ContainerInfo> {
  if (demuxer === 'mov') return inspectMp4(file);
  if (demuxer === 'matroska') return inspectMatroska(file, isHarmlessTag);
  return { isPlain: false, freeForm: [], declaredSize: (await DECLARED_SIZES[demuxer]?.(file)) ?? file.size };
}

export interface Container extends Omit<ContainerInfo, 'declaredSize'> {
  /** The fraction of the file that is missing, 0 to 1. */
  missing: number;
}

/** `demuxer` is ffmpeg's name for the kind of container. */
export async function readContainer(path: string, demuxer: string): Promise<Container> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    const read: FileReader['read'] = async (position, length) => {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, Math.min(position, size));
      return buffer.subarray(0, bytesRead);
    };
    const { declaredSize, ...contents } = await inspectContainer({ size, read }, demuxer);
    return { ...contents, missing: Math.max(0, 1 - size / declaredSize) };
  } finally {
    await handle.close();
  }
}
