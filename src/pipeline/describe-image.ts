import path from 'node:path';
import type { EntryMetadata, ImageEntry } from '../manifest';
import { imageEntry, outputPaths, summarize } from './entry';
import { causeOf, demand, SourceError } from './errors';
import { renderPicture } from './media/render-picture';
import { settingsFrom, type PictureOptions } from './options';
import { openInput, type ImageInput } from './sources/read-input';
import { writeAtomically } from './store/atomic-write';

export interface DescribeOptions extends PictureOptions {
  /** Names the picture in `src` and its resized files. The default is the file's name, or `image.<format>`. */
  name?: string;
  /** Reading stops here. The default is 100 MB for a Response, a Blob or a URL. */
  maxBytes?: number;
}

/** An upload's name must not lead the URL to another host or folder. */
function safeName(name = ''): string {
  return name
    .split('/')
    .filter((part) => /[^.]/.test(part))
    .join('/');
}

/** Makes the manifest entry of one picture and, with `outDir`, its resized files. */
export async function describeImage(
  input: ImageInput,
  options: DescribeOptions = {},
): Promise<ImageEntry & EntryMetadata> {
  const settings = settingsFrom(options);
  const { signal, outDir = '' } = settings;
  demand(options.maxBytes === undefined || options.maxBytes > 0, 'maxBytes', 'a number above 0', options.maxBytes);
  const opened = openInput(input, options.maxBytes, signal);
  const label = opened.label ?? options.name ?? 'buffer';
  const failByName = (error: unknown): never => {
    signal?.throwIfAborted();
    throw new SourceError(`${label}: ${causeOf(error)}`, { cause: error });
  };

  signal?.throwIfAborted();
  const bytes = await opened.read().catch(failByName);
  const rendered = await renderPicture(bytes, settings).catch((error: unknown) => {
    if (error instanceof SourceError) failByName(error);
    throw error;
  });
  signal?.throwIfAborted();
  for (const warning of rendered.warnings ?? []) process.emitWarning(`${label}: ${warning}`, 'lazylens');

  const original = safeName(options.name ?? opened.fileName) || `image.${rendered.format}`;
  const key = original.normalize('NFC');
  const description = summarize(rendered);
  for (const [index, file] of outputPaths(key, description.outputs).entries()) {
    await writeAtomically(path.join(outDir, file), rendered.renditions[index]!.data);
  }
  return imageEntry({ key, original }, description, settings.base);
}
