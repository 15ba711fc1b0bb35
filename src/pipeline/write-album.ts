import { existsSync } from 'node:fs';
import path from 'node:path';
import { album, type AlbumOptions } from '../album/album';
import { findIndexProblem, type AlbumIndex } from '../album/index-format';
import { paginate } from '../album/paginate';
import type { Manifest } from '../manifest';
import { createLimiter } from './capacity';
import { nameHash } from './entry';
import { getErrorMessage, assertOption, errorCode, UsageError } from './errors';
import { parseBase, DEFAULTS } from './options';
import { writeAtomically } from './store/atomic-write';
import { computeHash } from './store/hash';
import { readJsonFile } from './store/json-file';
import { readManifest } from './store/manifest-file';
import { OutputFolder } from './store/output-folder';

export interface WriteAlbumOptions extends AlbumOptions {
  /** The manifest, or the path of its file. The default is `lazylens.json`. */
  manifest?: string | Manifest;
  /** The folder of the manifest that the album shows. The default is all folders. */
  folder?: string;
  /** Where `index.json` and the pages go. Give each album a folder of its own. */
  outDir: string;
  /** The URL at which `outDir` is served. */
  base: string;
}

export interface WriteAlbumResult {
  index: AlbumIndex;
  /** How many files beside the index were new. */
  written: number;
  /** How many outdated files were deleted. */
  pruned: number;
}

const OWN_FILE = /^(page|names)\.[\da-f]+\.json$/;
/** A large album has more files than a process may have open at once. */
const limitWrites = createLimiter(16);

function loadManifest(given: string | Manifest): Manifest {
  if (typeof given !== 'string') return given;
  const manifest = existsSync(given) ? readManifest(given, 'read') : undefined;
  if (!manifest) {
    throw new UsageError(`There is no manifest at ${given}. Run "lazylens build" first, or name it with --manifest.`);
  }
  return manifest;
}

/** Throws if the file is something other than an index, which writing would destroy. */
function readIndex(file: string): AlbumIndex | undefined {
  let content: unknown;
  try {
    content = readJsonFile(file);
    if (content === undefined) return undefined;
  } catch (error) {
    if (errorCode(error)) throw new UsageError(`${file} cannot be read: ${getErrorMessage(error)}.`);
  }
  const problem = findIndexProblem(content);
  if (problem) {
    throw new UsageError(`${file} ${problem}. It was left as it is: choose another --out-dir, or delete the file.`);
  }
  return content as AlbumIndex;
}

function getIndexFiles(index?: AlbumIndex): string[] {
  return [...(index?.pages ?? []), ...(index?.names ?? [])].map(({ file }) => file);
}

/** Writes an album as an index and pages, for the `pages` prop of a gallery. */
export async function writeAlbum(options: WriteAlbumOptions): Promise<WriteAlbumResult> {
  const { manifest = DEFAULTS.manifest, folder, outDir, base } = options;
  assertOption(typeof outDir === 'string' && outDir !== '', 'outDir', 'a folder', outDir);
  assertOption(typeof base === 'string', 'base', 'the URL at which outDir is served', base);
  const indexFile = path.join(outDir, 'index.json');
  const previous = readIndex(indexFile);
  const items = album(loadManifest(manifest), folder, options);
  const withoutSize = items.find(({ width, height }) => !(width > 0 && height > 0));
  if (withoutSize) throw new UsageError(`The manifest's entry for ${withoutSize.path} has no width and height.`);
  const { index, files } = paginate(items, parseBase(base), (text) => nameHash(computeHash(text)));

  const output = new OutputFolder(outDir, false);
  const missing = [...files].filter(([file, text]) => !output.hasWhole(file, Buffer.byteLength(text)));
  await Promise.all(missing.map(([file, text]) => limitWrites(() => output.put(file, Buffer.from(text)))));
  // A run that changes nothing must not delete the previous index's pages.
  const text = JSON.stringify(index);
  if (text === JSON.stringify(previous)) return { index, written: missing.length, pruned: 0 };
  await writeAtomically(indexFile, text, true);
  const own = output.files.filter((file) => OWN_FILE.test(file));
  const pruned = await output.prune(own, new Set([...getIndexFiles(index), ...getIndexFiles(previous)]));
  return { index, written: missing.length, pruned };
}
