import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import { describeImage, type ImageEntry } from '../../src/pipeline';
import { readAtMost } from '../../src/pipeline/sources/read-input';

const MOST_BYTES = 50e6;

/** Resizes the photo in a request's body into the folder that is served at /media/. */
export async function receiveUpload(request: IncomingMessage, media: string): Promise<ImageEntry> {
  // Any page in the browser can post to this port.
  if (request.headers.origin !== `http://${request.headers.host}`) {
    throw new Error('only the demo’s own page may upload.');
  }
  if (Number(request.headers['content-length']) > MOST_BYTES) throw new Error('the demo takes photos of up to 50 MB.');
  const bytes = await readAtMost(request, MOST_BYTES);
  return describeImage(bytes, { name: 'photo', outDir: path.join(media, 'uploads'), base: '/media/uploads/' });
}
