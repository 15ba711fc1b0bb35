import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { ImageEntry } from '../manifest';
import { writeAtomically } from './atomic-write';
import { imageEntry, outputPaths, summarize } from './entry';
import { causeOf, SourceError } from './errors';
import { settingsFrom, type PictureOptions } from './options';
import { renderPicture } from './render-picture';

export interface DescribeOptions extends PictureOptions {
  /** Names the picture in `src` and its resized files. The default is the file's name, or `image.<format>`. */
  name?: string;
}

/** Makes the manifest entry of one picture and, with `outDir`, its resized files. */
export async function describeImage(input: string | Uint8Array, options: DescribeOptions = {}): Promise<ImageEntry> {
  const settings = settingsFrom(options);
  const isPath = typeof input == 'string';
  if (!isPath && !ArrayBuffer.isView(input))
    throw new TypeError('describeImage takes a path, a Buffer or a Uint8Array.');
  const fail = (error: unknown): never => {
    throw new SourceError(`${isPath ? input : (options.name ?? 'buffer')}: ${causeOf(error)}`, { cause: error });
  };
  settings.signal?.throwIfAborted();
  const bytes = isPath
    ? await readFile(input).catch(fail)
    : Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const rendered = await renderPicture(bytes, settings).catch((error: unknown) =>
    error instanceof SourceError ? fail(error) : Promise.reject(error),
  );
  settings.signal?.throwIfAborted();
  // An upload's name must not lead the URL to another host or folder.
  const named = (options.name ?? (isPath ? path.basename(input) : '')).split('/').filter((part) => /[^.]/.test(part));
  const original = named.join('/') || `image.${rendered.format}`;
  const key = original.normalize('NFC');
  const description = summarize(rendered);
  for (const [index, file] of outputPaths(key, description.outputs).entries()) {
    await writeAtomically(path.join(settings.outDir!, file), rendered.renditions[index]!.data);
  }
  return imageEntry({ key, original }, description, settings.base);
}
