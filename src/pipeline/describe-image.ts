import path from 'node:path';
import type { EntryMetadata, ImageEntry } from '../manifest';
import { unlessAborted } from './abort';
import { queueDecoding } from './capacity';
import { imageEntry, outputPaths, summarize, type Description, type SourceName } from './entry';
import { getErrorMessage, assertOption, SourceError, UsageError } from './errors';
import type { ExtractedMetadata } from './media/metadata/fields';
import { readSidecars } from './media/metadata/sidecar';
import { renderImage } from './media/render-image';
import { resolveSettings, type ImageOptions, type Settings } from './options';
import { openInput, type ImageInput } from './sources/read-input';
import { sidecarFinder } from './sources/sidecars';
import { writeAtomically } from './store/atomic-write';
import { applyCameraOption } from './with-camera';
import { getParserVersion } from './with-metadata';
import { applyPreviewOption, type BuiltOutputs } from './with-preview';

interface OutputFile {
  /** Its path below `base`. */
  name: string;
  /** This is `Uint8Array<ArrayBuffer>`, which `fetch` asks for, in a form that TypeScript before 5.7 reads too. */
  bytes: ReturnType<Uint8Array['slice']>;
  /** Such as `image/webp`. */
  type: string;
}

export interface DescribeOptions extends ImageOptions {
  /** In place of `outDir`: stores one resized file. If it returns a promise, the next file waits for that. */
  write?: (file: OutputFile) => unknown;
  /** Names the image in `src` and its resized files. The default is the file's name, or `image.<format>`. */
  name?: string;
  /** A larger input is refused. The default is 100 MB for a Response, a Blob or a URL. */
  maxBytes?: number;
}

export type DescribeSettings = Settings & Pick<DescribeOptions, 'write'>;

interface Source {
  bytes: Buffer;
  /** Names it in messages. */
  label: string;
  name?: string;
  sidecar?: ExtractedMetadata;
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

export function resolveDescribeSettings(options: DescribeOptions): DescribeSettings {
  const { maxBytes, outDir, write } = options;
  assertOption(maxBytes === undefined || maxBytes > 0, 'maxBytes', 'a number above 0', maxBytes);
  assertOption(write === undefined || typeof write === 'function', 'write', 'a function', write);
  if (write && outDir !== undefined) throw new UsageError('write takes the place of outDir, so give only one of them.');
  return { ...resolveSettings(options, (write ?? outDir) !== undefined), write, isUntrusted: true };
}

function throwSourceError(label: string, error: unknown): never {
  throw new SourceError(`${label}: ${getErrorMessage(error)}`, { cause: error });
}

async function buildOutputs({ bytes, sidecar }: Source, settings: Settings): Promise<BuiltOutputs> {
  const rendered = await renderImage(bytes, settings, sidecar?.rights);
  settings.signal?.throwIfAborted();
  const summary = { ...summarize(rendered), sidecar, reader: getParserVersion(settings) };
  // An SVG has no camera, and is parsed only where it is drawn.
  const description = await applyCameraOption(summary, settings, rendered.format === 'svg' ? undefined : bytes);
  settings.signal?.throwIfAborted();
  return applyPreviewOption({ description, contents: rendered.renditions.map(({ data }) => data) }, settings);
}

/** Describes an image and writes its resized files. */
export async function describeBytes(source: Source, settings: DescribeSettings): Promise<Description> {
  const { label, name, sidecar } = source;
  const { signal, write, outDir = '' } = settings;
  const { description, contents } = await queueDecoding(() => buildOutputs(source, settings)).catch(
    (error: unknown) => {
      if (error instanceof SourceError) throwSourceError(label, error);
      throw error;
    },
  );
  for (const warning of [...(description.warnings ?? []), ...(sidecar?.warnings ?? [])]) {
    process.emitWarning(`${label}: ${warning}`, 'lazylens');
  }
  // Outside the queue, so that slow storage holds up no other caller.
  for (const [index, file] of outputPaths(toSourceName(name, description).key, description.outputs).entries()) {
    signal?.throwIfAborted();
    const bytes = contents[index] as Buffer<ArrayBuffer>;
    if (write) await write({ name: file, bytes, type: `image/${description.outputs[index]!.format}` });
    else await writeAtomically(path.join(outDir, file), bytes);
  }
  return description;
}

/** Makes the manifest entry of one image and, with `outDir` or `write`, its resized files. */
export async function describeImage(
  input: ImageInput,
  options: DescribeOptions = {},
): Promise<ImageEntry & EntryMetadata> {
  const settings = resolveDescribeSettings(options);
  const opened = openInput(input, options.maxBytes, settings.signal);
  const label = opened.label ?? options.name ?? 'buffer';
  const name = options.name ?? opened.fileName;

  return unlessAborted(settings.signal, async () => {
    const bytes = await opened.read().catch((error: unknown) => throwSourceError(label, error));
    const sidecar = settings.metadata && opened.file ? await readSidecars(sidecarFinder()(opened.file)) : undefined;
    const description = await describeBytes({ bytes, label, name, sidecar }, settings);
    return imageEntry(toSourceName(name, description), description, settings.base);
  });
}
