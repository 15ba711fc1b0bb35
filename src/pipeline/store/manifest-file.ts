import { constants } from 'node:buffer';
import { statSync } from 'node:fs';
import type { ImageEntry, Manifest, VideoEntry } from '../../manifest';
import { inBatches, writeAtomically } from './atomic-write';
import { getErrorMessage, errorCode, formatBytes, UsageError } from '../errors';
import { readJsonFile } from './json-file';

const FORMAT_VERSION = 1;

/** An app's bundler has to read the manifest as one string, and so do we. */
export const MAX_BYTES = constants.MAX_STRING_LENGTH;
export const TOO_LARGE = `more than the ${formatBytes(MAX_BYTES)} that Node can read as one text`;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const holdsEntries = (value: unknown): boolean =>
  isRecord(value) && Object.values(value).every((entry) => isRecord(entry) && typeof entry.src === 'string');

type Purpose = 'read' | 'replace';

function manifestError(file: string, cause: string, purpose: Purpose): UsageError {
  const advice = ', so it was left as it is. Choose another --manifest, or delete the file';
  return new UsageError(`${file} ${cause}${purpose === 'replace' ? advice : ''}.`);
}

function readJson(file: string, purpose: Purpose): unknown {
  try {
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) <= MAX_BYTES) return readJsonFile(file);
  } catch (error) {
    if (errorCode(error)) throw manifestError(file, `cannot be read (${getErrorMessage(error)})`, purpose);
    throw manifestError(file, 'is not a lazylens manifest (it is not valid JSON)', purpose);
  }
  throw manifestError(file, `holds ${TOO_LARGE}`, purpose);
}

/** The manifest at this path, if any. Throws if the file is something else, which writing would destroy. */
export function readManifest(file: string, purpose: Purpose = 'replace'): Manifest | undefined {
  const content = readJson(file, purpose);
  if (content === undefined) return undefined;
  const { version, images, videos = {}, ...others } = isRecord(content) ? content : { version: undefined };
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new UsageError(
      `${file} has format ${version}, and this lazylens knows format ${FORMAT_VERSION}. Upgrade lazylens, or choose another --manifest.`,
    );
  }
  if (version !== FORMAT_VERSION || !holdsEntries(images) || !holdsEntries(videos) || Object.keys(others).length > 0) {
    throw manifestError(file, 'is not a lazylens manifest', purpose);
  }
  return { version, images, videos } as Manifest;
}

/** The same text as `JSON.stringify(manifest, null, 2)`, entry by entry. */
function* serializeManifest(manifest: Manifest): Generator<string> {
  yield `{\n  "version": ${manifest.version}`;
  for (const section of ['images', 'videos'] as const) {
    let separator = '';
    yield `,\n  "${section}": {`;
    for (const [key, entry] of Object.entries(manifest[section])) {
      yield `${separator}\n    ${JSON.stringify(key)}: ${JSON.stringify(entry, null, 2).replaceAll('\n', '\n    ')}`;
      separator = ',';
    }
    yield separator ? '\n  }' : '}';
  }
  yield '\n}\n';
}

export function manifestText(manifest: Manifest): Iterable<string> {
  return inBatches(serializeManifest(manifest));
}

/** Long captions can take a manifest past what was estimated for it. */
function* withinLimit(texts: Iterable<string>): Generator<string> {
  let bytes = 0;
  for (const text of texts) {
    bytes += Buffer.byteLength(text);
    if (bytes > MAX_BYTES) throw new Error(`it would hold ${TOO_LARGE}. Build the folders into several manifests`);
    yield text;
  }
}

export const writeManifest = (file: string, manifest: Manifest): Promise<void> =>
  writeAtomically(file, withinLimit(manifestText(manifest)), true);

type Entry = Partial<ImageEntry & VideoEntry>;

function isSameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  if (!a || !b || Object.keys(a).length !== Object.keys(b).length) return false;
  return (Object.keys(a) as (keyof Entry)[]).every(
    (name) => a[name] === b[name] || JSON.stringify(a[name]) === JSON.stringify(b[name]),
  );
}

export function emptyManifest(): Manifest {
  return { version: FORMAT_VERSION, images: {}, videos: {} };
}

export function getKeys({ images, videos }: Manifest): string[] {
  return Object.keys(images).concat(Object.keys(videos));
}

export function getEntry(manifest: Manifest | undefined, key: string): ImageEntry | VideoEntry | undefined {
  return manifest?.images[key] ?? manifest?.videos[key];
}

/** The keys that were added, changed or removed. Formatting and line ends do not count. */
export function changedKeys(old: Manifest | undefined, fresh: Manifest): string[] {
  return (['images', 'videos'] as const).flatMap((section) => [
    ...Object.keys(fresh[section]).filter((key) => !isSameEntry(old?.[section][key], fresh[section][key])),
    ...Object.keys(old?.[section] ?? {}).filter((key) => !Object.hasOwn(fresh[section], key)),
  ]);
}

/** The entry with each of its URLs passed through `convert`. */
export function withUrls<T extends Entry>(entry: T, convert: (url: string) => string): T {
  const convertList = (srcSet: string): string => srcSet.replace(/\S+(?= \d+w)/g, convert);
  const converted = { ...entry };
  if (entry.src) converted.src = convert(entry.src);
  if (entry.poster) converted.poster = convert(entry.poster);
  if (entry.preview) converted.preview = convert(entry.preview);
  if (entry.srcSet) converted.srcSet = convertList(entry.srcSet);
  if (entry.sources) {
    converted.sources = entry.sources.map((source) => ({ ...source, srcSet: convertList(source.srcSet) }));
  }
  return converted;
}

export function getEntryUrls(entry: Entry | undefined): string[] {
  const urls: string[] = [];
  withUrls(entry ?? {}, (url) => {
    urls.push(url);
    return url;
  });
  return urls;
}

/** The URLs of these keys' entries. */
export function getUrls(manifest: Manifest | undefined, keys: string[]): string[] {
  return keys.flatMap((key) => getEntryUrls(getEntry(manifest, key)));
}
