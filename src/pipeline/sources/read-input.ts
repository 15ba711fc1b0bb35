import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatUrl } from '../url';

export type ImageInput = string | URL | Uint8Array | ArrayBuffer | Blob | Response;

export interface OpenInput {
  /** Names it in messages. */
  label?: string;
  fileName?: string;
  /** Its path, if it is on disk. */
  file?: string;
  read(): Promise<Buffer>;
}

export class TooManyBytes extends Error {
  constructor(maxBytes: number) {
    super(`it is over the limit of ${maxBytes.toLocaleString('en-US')} bytes; raise it with maxBytes`);
  }
}

/** Stops reading at the limit, so that a stream with no end cannot fill the memory. */
export async function readAtMost(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxBytes: number,
  signal?: AbortSignal,
): Promise<Buffer> {
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    length += chunk.length;
    if (length > maxBytes) throw new TooManyBytes(maxBytes);
    kept.push(chunk);
  }
  return Buffer.concat(kept);
}

function iterateChunks(stream: ReadableStream | null): AsyncIterable<Uint8Array> | Uint8Array[] {
  return (stream as AsyncIterable<Uint8Array> | null) ?? [];
}

export function getUrlFileName(address: string): string | undefined {
  if (!/^https?:/.test(address)) return undefined;
  const name = path.posix.basename(new URL(address).pathname);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** `maxBytes` counts the unpacked bytes. */
export async function readBody(response: Response, maxBytes: number, signal?: AbortSignal): Promise<Buffer> {
  const { headers, body } = response;
  if (Number(headers.get('content-length')) > maxBytes && !headers.has('content-encoding')) {
    await body?.cancel();
    throw new TooManyBytes(maxBytes);
  }
  return readAtMost(iterateChunks(body), maxBytes, signal);
}

function openResponse(response: Response, maxBytes: number, signal?: AbortSignal): OpenInput {
  return {
    label: /^https?:/.test(response.url) ? formatUrl(response.url) : 'response',
    fileName: getUrlFileName(response.url),
    async read() {
      if (response.bodyUsed) throw new Error('its body has been read already');
      if (response.ok) return readBody(response, maxBytes, signal);
      await response.body?.cancel();
      throw new Error(`the server answered ${response.status}`);
    },
  };
}

function toPath(input: string | URL): string {
  const text = String(input);
  if (text.startsWith('file:')) return fileURLToPath(text);
  if (typeof input === 'string' && !/^https?:\/\//i.test(text)) return text;
  throw new TypeError(
    `describeImage fetches nothing itself. For ${formatUrl(text)}, use describeRemoteImage, or write: describeImage(await fetch(url))`,
  );
}

/** The default limit for a Response, a Blob or a URL. Paths and bytes in memory have none. */
export const DEFAULT_MAX_BYTES = 100e6;

export function openInput(input: ImageInput, givenLimit: number | undefined, signal?: AbortSignal): OpenInput {
  const maxBytes = givenLimit ?? DEFAULT_MAX_BYTES;
  if (typeof input === 'string' || input instanceof URL) {
    const file = toPath(input);
    const isUnlimited = file === input && givenLimit === undefined;
    const read = (): Promise<Buffer> =>
      isUnlimited ? readFile(file) : readAtMost(createReadStream(file), maxBytes, signal);
    return { file, label: file, fileName: path.basename(file), read };
  }
  if (ArrayBuffer.isView(input) || input instanceof ArrayBuffer) {
    const bytes = ArrayBuffer.isView(input)
      ? Buffer.from(input.buffer, input.byteOffset, input.byteLength)
      : Buffer.from(input);
    const isTooLarge = bytes.length > (givenLimit ?? Infinity);
    return { read: () => (isTooLarge ? Promise.reject(new TooManyBytes(maxBytes)) : Promise.resolve(bytes)) };
  }
  // Not `instanceof`, because frameworks have their own Response and Blob classes.
  if (typeof input === 'object' && input !== null && 'bodyUsed' in input) return openResponse(input, maxBytes, signal);
  if (typeof input?.stream === 'function') {
    const { name } = input as Partial<File>;
    return { label: name, fileName: name, read: () => readAtMost(iterateChunks(input.stream()), maxBytes, signal) };
  }
  throw new TypeError(
    'describeImage takes a path, a file: URL, a Buffer, a Uint8Array, an ArrayBuffer, a Blob, a File or a Response.',
  );
}
