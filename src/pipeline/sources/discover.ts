import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../entry';
import { UsageError } from '../errors';
import type { Settings } from '../options';
import { createMatcher, resolveInputRoot, splitGlob } from './glob';
import { isMediaName, isRawName, isUnsupportedName, isVideoName } from './names';
import { sidecarFinder } from './sidecars';
import { detectNonVideo } from './transport-stream';
import { resolveRealPath, walk } from './walk';

export interface Source extends SourceName {
  file: string;
  isVideo: boolean;
  /** In order of priority. They are looked for only with `metadata`. */
  sidecars: string[];
}

export interface Failure {
  file: string;
  cause: string;
}

/** A source that exists but cannot be built. For a folder, the key is empty or ends in a slash. */
export interface FailedSource extends Failure, SourceName {}

export interface Discovery {
  /** Sorted by key. */
  sources: Source[];
  unbuilt: FailedSource[];
  /** Images and videos in formats that cannot be read. */
  unsupported: string[];
  /** Inputs that hold nothing to build. */
  empty: string[];
}

function named(original: string): SourceName {
  return { original, key: original.normalize('NFC') };
}

function createSource(file: string, original: string): Source {
  return { file, ...named(original), isVideo: isVideoName(original), sidecars: [] };
}

/** Two files with one key are both left out, since either choice could be the wrong image. */
function withoutClashes({ sources, unbuilt }: Discovery): Source[] {
  const byKey = new Map<string, Source>();
  const clashing = new Set<string>();
  for (const source of sources) {
    const other = byKey.get(source.key);
    if (!other) {
      byKey.set(source.key, source);
    } else if (resolveRealPath(other.file) !== resolveRealPath(source.file)) {
      clashing.add(source.key);
      unbuilt.push({
        ...source,
        cause: `has the same key, "${source.key}", as ${other.file}; rename one, or build their parent folder`,
      });
    }
  }
  return [...byKey.values()].filter(({ key }) => !clashing.has(key)).sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** A RAW file with a JPEG of the same name needs no warning, because the photo is not missing. */
function withoutDevelopedRaws(unsupported: string[], sources: Source[]): string[] {
  if (unsupported.length === 0) return [];
  const getStem = (name: string): string => name.replace(/\.\w+$/, '').toLowerCase();
  const developed = new Set(sources.filter(({ isVideo }) => !isVideo).map(({ original }) => getStem(original)));
  return unsupported.filter((name) => !isRawName(name) || !developed.has(getStem(name)));
}

async function searchFolder(input: string, outDir: string | undefined, found: Discovery): Promise<void> {
  const root = resolveInputRoot(input);
  const skipped = outDir && resolveRealPath(outDir);
  if (resolveRealPath(root) === skipped) {
    throw new UsageError(`${root} is both an input and the output folder. Choose another --out-dir.`);
  }
  const glob = splitGlob(input);
  const matches = glob ? await createMatcher(glob) : () => true;
  const prefix = path.join(root, path.sep);
  const countBefore = found.sources.length + found.unbuilt.length;
  const sources: Source[] = [];
  const unsupported: string[] = [];
  const playlistFolders = new Set<string>();
  walk(root, skipped, {
    onFile(relative) {
      if (relative.endsWith('.m3u8')) playlistFolders.add(path.dirname(prefix + relative));
      if (!matches(relative)) return;
      if (isMediaName(relative)) sources.push(createSource(prefix + relative, relative));
      else if (isUnsupportedName(relative)) unsupported.push(relative);
    },
    onUnreadable: (relative, cause) =>
      found.unbuilt.push({ file: path.join(root, relative), cause, ...named(relative) }),
  });
  found.unsupported = found.unsupported.concat(withoutDevelopedRaws(unsupported, sources));
  found.sources = found.sources.concat(sources.filter(({ file }) => !detectNonVideo(file, playlistFolders)));
  if (found.sources.length + found.unbuilt.length === countBefore) found.empty.push(input);
}

export async function discover(inputs: readonly string[], { outDir, metadata }: Settings): Promise<Discovery> {
  const found: Discovery = { sources: [], unbuilt: [], unsupported: [], empty: [] };
  for (const input of inputs) {
    const root = resolveInputRoot(input);
    if (!existsSync(root)) throw new UsageError(`${root} does not exist.`);
    if (statSync(root).isDirectory()) await searchFolder(input, outDir, found);
    else found.sources.push(createSource(input, path.basename(input)));
  }
  const findSidecars = sidecarFinder();
  for (const source of metadata ? found.sources : []) source.sidecars = findSidecars(source.file);
  return { ...found, sources: withoutClashes(found) };
}
