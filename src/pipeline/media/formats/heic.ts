import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { getThreadCount } from '../../capacity';
import { getErrorMessage, SourceError } from '../../errors';
import { decodeHeic as decodeOnThisThread, MISSING_DECODER, type HeicPixels, type HeicRequest } from './heic-decoder';

type Decoder = (request: HeicRequest) => Promise<HeicPixels>;

/** A worker's WebAssembly memory never shrinks, so the worker exits soon after its last image. */
const IDLE_MS = 3000;

let decoder: Promise<Decoder> | undefined;

/** Workers need our files on disk. In a bundled server they are missing, so decoding stays on the main thread. */
async function createDecoder(): Promise<Decoder> {
  try {
    const filename = path.join(path.dirname(fileURLToPath(import.meta.url)), 'heic-worker.js');
    if (!existsSync(filename)) return decodeOnThisThread;
    const { Piscina } = await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ 'piscina');
    const pool = new Piscina<HeicRequest, HeicPixels>({
      filename,
      minThreads: 0,
      maxThreads: getThreadCount(),
      idleTimeout: IDLE_MS,
    });
    return (request) => pool.run(request);
  } catch {
    return decodeOnThisThread;
  }
}

export async function decodeHeic(request: HeicRequest): Promise<HeicPixels> {
  decoder ??= createDecoder();
  const decode = await decoder;
  return decode(request).catch((error: unknown) => {
    throw getErrorMessage(error) === MISSING_DECODER ? new SourceError(MISSING_DECODER) : error;
  });
}
