// We send no Accept-Encoding, but a bucket serves a file with the encoding that it was stored with.
import { constants } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { errorCode } from '../errors';
import { readAtMost, TooManyBytes } from '../sources/read-input';

type Decoder = (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

/** Other values, such as `UTF-8` or `aws-chunked`, are an uploader's mistake, and the bytes are not encoded. */
const DECODERS = new Map<string, Decoder>([
  ['gzip', promisify(unzip)],
  ['x-gzip', promisify(unzip)],
  ['deflate', promisify(unzip)],
  ['br', promisify(brotliDecompress)],
]);
/** The encoded body may be this much larger than the limit, because compression can make an image grow. */
const MAX_GROWTH = 2;

async function decompress(bytes: Buffer, decoder: Decoder, maxBytes: number): Promise<Buffer> {
  try {
    return await decoder(bytes, { maxOutputLength: Math.min(Math.ceil(maxBytes), constants.MAX_LENGTH) });
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw new TooManyBytes(maxBytes);
    // The header may be wrong. If the bytes are not an image either, decoding reports that.
    return bytes;
  }
}

/** `maxBytes` counts the decoded bytes. */
export async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const encodings = (response.headers['content-encoding'] ?? '').toLowerCase().split(/\s*,\s*/);
  const decoders = encodings.reverse().flatMap((encoding) => DECODERS.get(encoding) ?? []);
  const maxEncodedBytes = decoders.length > 0 ? maxBytes * MAX_GROWTH : maxBytes;
  if (Number(response.headers['content-length']) > maxEncodedBytes) throw new TooManyBytes(maxBytes);
  let bytes = await readAtMost(response, maxEncodedBytes).catch((error: unknown) => {
    throw error instanceof TooManyBytes ? new TooManyBytes(maxBytes) : error;
  });
  for (const decoder of decoders) bytes = await decompress(bytes, decoder, maxBytes);
  if (bytes.length > maxBytes) throw new TooManyBytes(maxBytes);
  return bytes;
}
