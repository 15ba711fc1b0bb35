import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../entry';
import { AbsentOriginals, HOW_TO_PRUNE, UsageError } from '../errors';
import { createExclusion, isHiddenInTakeout, isInIgnoredFolder, type Exclusion } from './exclusions';
import { createMatcher, resolveInputRoot, splitGlob } from './glob';
import { isMediaName, isRawName, isUnsupportedName, isVideoName, resolveRealPath } from './names';
import { findPathBelow } from './public-folder';
import { sidecarFinder } from './sidecars';
import { detectNonVideo } from './transport-stream';
import { walk } from './walk';

export interface FoundFile extends SourceName {
  file: string;
  /** The absolute path of the input that it was found in. */
  input: string;
}

export interface Source extends FoundFile {
  isVideo: boolean;
  /** In order of priority. They are looked for only with `metadata`. */
  sidecars: string[];
  /** The JSON file that Google Takeout may have written for it. */
  takeoutJson?: string;
}

export interface Failure {
  file: string;
  cause: string;
}

/** A source that exists but cannot be built. For a folder, the key is empty or ends in a slash. */
export interface FailedSource extends Failure, FoundFile {
  /** The hash in the name of a file that must not stay published. */
  unsafeHash?: string;
}

export interface Discovery {
  /** Sorted by key. */
  sources: Source[];
  unbuilt: FailedSource[];
  /** Links that lead nowhere, and may have led to a folder. */
  brokenLinks: FailedSource[];
  /** The folder at which a disk is mounted stays, empty, when the disk has gone. */
  emptyLinks: FailedSource[];
  /** Images and videos in formats that cannot be read. */
  unsupported: string[];
  /** Inputs that hold nothing to build. */
  empty: string[];
  /** Whether a file is left out on purpose. */
  isExcluded: Exclusion;
}

interface DiscoverOptions {
  inputs: readonly string[];
  exclude?: readonly string[];
  outDir?: string;
  base?: string;
  metadata?: boolean;
}

const EMPTY_LINK = `it links to an empty folder; mount its disk or, if that is meant, ${HOW_TO_PRUNE}`;

/** With no `base`, the URL of an original starts at the public folder that it lies in. */
function getUrlPrefix(folder: string, { outDir, base }: DiscoverOptions): string {
  return (outDir === undefined && base === undefined ? findPathBelow('public', folder) : undefined) ?? '';
}

function toSource(found: FoundFile): Source {
  return { ...found, isVideo: isVideoName(found.key), sidecars: [] };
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
  const developed = new Set(sources.filter(({ isVideo }) => !isVideo).map(({ key }) => getStem(key)));
  return unsupported.filter((name) => !isRawName(name) || !developed.has(getStem(name)));
}

function addTakeoutJson(sources: Source[], jsonFolders: Set<string>): void {
  const findSidecars = sidecarFinder();
  for (const source of jsonFolders.size > 0 ? sources : []) {
    if (!jsonFolders.has(path.dirname(source.file))) continue;
    source.takeoutJson = findSidecars(source.file).find((file) => /\.json$/i.test(file));
  }
}

async function searchFolder(given: string, options: DiscoverOptions, found: Discovery): Promise<void> {
  const root = resolveInputRoot(given);
  const skipped = options.outDir && resolveRealPath(options.outDir);
  if (resolveRealPath(root) === skipped) {
    throw new UsageError(`${root} is both an input and the output folder. Choose another --out-dir.`);
  }
  const glob = splitGlob(given);
  const matches = glob ? await createMatcher(glob) : () => true;
  const [input, prefix, urlPrefix] = [path.resolve(given), path.join(root, path.sep), getUrlPrefix(root, options)];
  const locate = (relative: string): FoundFile => ({
    file: prefix + relative,
    key: relative.normalize('NFC'),
    original: urlPrefix + relative,
    input,
  });
  const isExcluded = (relative: string): boolean => found.isExcluded(relative.normalize('NFC'), prefix + relative);
  const countBefore = found.sources.length + found.unbuilt.length;
  const sources: Source[] = [];
  const unsupported: string[] = [];
  const playlistFolders = new Set<string>();
  const jsonFolders = new Set<string>();
  walk(root, skipped, {
    skipsFolder: isExcluded,
    onFile(relative) {
      if (relative.endsWith('.m3u8')) playlistFolders.add(path.dirname(prefix + relative));
      if (/\.json$/i.test(relative)) jsonFolders.add(path.dirname(prefix + relative));
      if (!matches(relative) || isExcluded(relative)) return;
      if (isMediaName(relative)) sources.push(toSource(locate(relative)));
      else if (isUnsupportedName(relative)) unsupported.push(relative.normalize('NFC'));
    },
    onUnreadable: (relative, cause) => found.unbuilt.push({ ...locate(relative), cause }),
    onLinkToEmptyFolder: (relative) => found.emptyLinks.push({ ...locate(relative), cause: EMPTY_LINK }),
    onBrokenLink(relative, cause) {
      if (isExcluded(relative)) return;
      if (isMediaName(relative)) found.unbuilt.push({ ...locate(relative), cause });
      else found.brokenLinks.push({ ...locate(`${relative}/`), cause });
    },
  });
  addTakeoutJson(sources, jsonFolders);
  found.unsupported = found.unsupported.concat(withoutDevelopedRaws(unsupported, sources));
  found.sources = found.sources.concat(sources.filter(({ file }) => !detectNonVideo(file, playlistFolders)));
  if (found.sources.length + found.unbuilt.length === countBefore) found.empty.push(given);
}

function addFile(file: string, options: DiscoverOptions, found: Discovery): void {
  const name = path.basename(file);
  const original = getUrlPrefix(path.dirname(file), options) + name;
  const source = toSource({ file, key: name.normalize('NFC'), original, input: path.resolve(file) });
  if (!found.isExcluded(source.key, file)) found.sources.push(source);
}

export async function discover(options: DiscoverOptions): Promise<Discovery> {
  const isExcluded = await createExclusion(options.exclude ?? []);
  const found: Discovery = {
    sources: [],
    unbuilt: [],
    brokenLinks: [],
    emptyLinks: [],
    unsupported: [],
    empty: [],
    isExcluded,
  };
  for (const input of options.inputs) {
    const root = resolveInputRoot(input);
    if (!existsSync(root)) throw new AbsentOriginals(`${root} does not exist`, 'take it out of the inputs');
    if (statSync(root).isDirectory()) await searchFolder(input, options, found);
    else addFile(input, options, found);
  }
  const findSidecars = sidecarFinder();
  for (const source of options.metadata ? found.sources : []) source.sidecars = findSidecars(source.file);
  return { ...found, sources: withoutClashes(found) };
}

/** A step of its own, as it reads a file for each photo, which a shard need do only for its share. */
export function withoutHidden(found: Discovery): Discovery {
  const hidden = found.sources.filter(({ takeoutJson }) => takeoutJson && isHiddenInTakeout(takeoutJson));
  const keys = new Set(hidden.map(({ key }) => key));
  return {
    ...found,
    sources: found.sources.filter(({ key }) => !keys.has(key)),
    isExcluded: (key, file) => keys.has(key) || isInIgnoredFolder(key) || found.isExcluded(key, file),
  };
}
