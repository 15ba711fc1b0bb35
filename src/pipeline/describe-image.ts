import path from 'node:path';
import type { EntryMetadata, ImageEntry } from '../manifest';
import { imageEntry, outputPaths, summarize, type Description, type SourceName } from './entry';
import { getErrorMessage, assertOption, SourceError } from './errors';
import type { ExtractedMetadata } from './media/metadata/fields';
import { readSidecars } from './media/metadata/sidecar';
import { renderImage } from './media/render-image';
import { resolveSettings, type ImageOptions, type Settings } from './options';
import { openInput, type ImageInput } from './sources/read-input';
import { sidecarFinder } from './sources/sidecars';
import { writeAtomically } from './store/atomic-write';
import { applyCameraOption } from './with-camera';
import { getParserVersion } from './with-metadata';
import { applyPreviewOption } from './with-preview';

export interface DescribeOptions extends ImageOptions {
  /** Names the image in `src` and its resized files. The default is the file's name, or `image.<format>`. */
  name?: string;
  /** A larger input is refused. The default is 100 MB for a Response, a Blob or a URL. */
  maxBytes?: number;
}

/** An upload's name must not lead the URL to another host or folder. */
function safeName(name = ''): string {
  return name
    .split('/')
    .filter((part) => /[^.]/.test(part))
    .join('/');
}

export function toSourceName(given: string | undefined, { format }: Description): SourceName {
  const original = safeName(given) || `image.${format}`;
  return { original, key: original.normalize('NFC') };
}

export function checkMaxBytes(maxBytes: number | undefined): void {
  assertOption(maxBytes === undefined || maxBytes > 0, 'maxBytes', 'a number above 0', maxBytes);
}

function throwSourceError(label: string, error: unknown, signal?: AbortSignal): never {
  signal?.throwIfAborted();
  throw new SourceError(`${label}: ${getErrorMessage(error)}`, { cause: error });
}

/** Describes an image and writes its resized files. `label` names it in messages. */
export async function describeBytes(
  bytes: Buffer,
  { label, name, sidecar }: { label: string; name?: string; sidecar?: ExtractedMetadata },
  settings: Settings,
): Promise<Description> {
  const { signal, outDir = '' } = settings;
  const rendered = await renderImage(bytes, settings, sidecar?.rights).catch((error: unknown) => {
    if (error instanceof SourceError) throwSourceError(label, error, signal);
    throw error;
  });
  signal?.throwIfAborted();
  for (const warning of [...(rendered.warnings ?? []), ...(sidecar?.warnings ?? [])]) {
    process.emitWarning(`${label}: ${warning}`, 'lazylens');
  }

  const built = { description: summarize(rendered), contents: rendered.renditions.map(({ data }) => data) };
  const { description, contents } = await applyPreviewOption(built, settings);
  for (const [index, file] of outputPaths(toSourceName(name, description).key, description.outputs).entries()) {
    await writeAtomically(path.join(outDir, file), contents[index]!);
  }
  return applyCameraOption({ ...description, sidecar, reader: getParserVersion(settings) }, settings, bytes);
}

/** Makes the manifest entry of one image and, with `outDir`, its resized files. */
export async function describeImage(
  input: ImageInput,
  options: DescribeOptions = {},
): Promise<ImageEntry & EntryMetadata> {
  const settings = resolveSettings(options);
  const { signal } = settings;
  checkMaxBytes(options.maxBytes);
  const opened = openInput(input, options.maxBytes, signal);
  const label = opened.label ?? options.name ?? 'buffer';
  const name = options.name ?? opened.fileName;

  signal?.throwIfAborted();
  const bytes = await opened.read().catch((error: unknown) => throwSourceError(label, error, signal));
  const sidecar = settings.metadata && opened.file ? await readSidecars(sidecarFinder()(opened.file)) : undefined;
  const description = await describeBytes(bytes, { label, name, sidecar }, settings);
  return imageEntry(toSourceName(name, description), description, settings.base);
}
