// Which cache folders a run uses, and the names of the journals in them.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { computeHash } from '../hash';

export interface CachePlan {
  /** The journals that the run writes. */
  own: string[];
  /** Other journals of the same manifest, which it only reads. */
  readOnly: string[];
  /** The folder that keeps a copy of each resized file, and so can restore the output alone. */
  storeIn?: string;
  /** The run writes nothing else, so it fails if it cannot write here. */
  isRequired?: boolean;
}

/** A folder inside the framework's own cache, which hosts keep between deploys. */
export interface FrameworkCache {
  folder: string;
  /** A development server only reads it. */
  isWritten: boolean;
}

interface Job {
  inputs: readonly string[];
  manifest: string | false;
  cacheDir?: string;
}

/** Matches the journals whose files may be in their folder's store. */
const WITH_STORED_FILES = /(-[\da-f]{8}|^[\da-f]{32})\.log$/;

/** The journal in the default cache folder. */
export function journalBeside(manifest: string): string {
  return path.join(path.dirname(manifest), '.lazylens-cache', `${path.basename(manifest)}.log`);
}

export function createCachePlan({ inputs, manifest, cacheDir }: Job, framework?: FrameworkCache): CachePlan {
  const name = manifest ? path.basename(manifest) : computeHash(inputs.map((input) => path.resolve(input)).join('\0'));
  const besideManifest = journalBeside(manifest || name);
  function journalIn(folder: string): string {
    // A shared folder may serve several manifests with the same file name, so the path's hash is added.
    const suffix = manifest ? `-${computeHash(path.relative(folder, manifest)).slice(0, 8)}` : '';
    return path.join(folder, `${name}${suffix}.log`);
  }
  if (cacheDir) return { own: [journalIn(cacheDir)], readOnly: [besideManifest], storeIn: cacheDir };
  if (!framework) return { own: [besideManifest], readOnly: [] };
  if (!framework.isWritten) return { own: [besideManifest], readOnly: [journalIn(framework.folder)] };
  return { own: [besideManifest, journalIn(framework.folder)], readOnly: [], storeIn: framework.folder };
}

export function getFolders(journals: string[]): string[] {
  return [...new Set(journals.map((file) => path.dirname(file)))];
}

/** The journals of other manifests and shards in a folder. */
export function listOtherJournals(folder: string, { own }: CachePlan): string[] {
  try {
    const files = readdirSync(folder).filter((name) => WITH_STORED_FILES.test(name));
    return files.map((name) => path.join(folder, name)).filter((file) => !own.includes(file));
  } catch {
    return [];
  }
}
