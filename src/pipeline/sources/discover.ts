import { existsSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import path from 'node:path';
import type { Named } from './entry';
import { causeOf, UsageError } from './errors';

export interface Source extends Named {
  file: string;
  isVideo: boolean;
}

export interface Failure {
  file: string;
  cause: string;
}

export interface Discovery {
  /** Sorted by key. */
  sources: Source[];
  failures: Failure[];
  /** Pictures and clips in formats that cannot be read. */
  unsupported: string[];
}

const PICTURE = /\.(jpe?g|jpe|jfif|png|apng|gif|webp|avif|tiff?|svg|hei[cf]|hif)$/i;
const VIDEO = /\.(mp4|m4v|webm|mov)$/i;
const UNSUPPORTED = /\.(bmp|jxl|psd|dng|cr[23]|nef|arw|raf|orf|rw2|avi|mkv|3gp)$/i;

export const isMediaName = (name: string): boolean => PICTURE.test(name) || VIDEO.test(name);
/** `@eaDir` and `__MACOSX` hold the thumbnails and resource forks of a NAS and of a Mac's zip. */
export const isPassedOver = (name: string): boolean => /^(\.|node_modules$|@eaDir$|__MACOSX$)/.test(name);

const isInside = (folder: string, file: string): boolean => (file + path.sep).startsWith(folder + path.sep);
const realPathOf = (file: string): string => (existsSync(file) ? realpathSync(file) : path.resolve(file));

/** Splits a glob into the folder before its first wildcard, which keys are relative to, and the rest. */
export function splitGlob(input: string): { folder: string; pattern: string } | undefined {
  const parts = input.split(path.sep == '/' ? '/' : /[\\/]/);
  const first = parts.findIndex((part) => /[*?[{]/.test(part));
  if (first < 0 || existsSync(input)) return;
  return { folder: first ? parts.slice(0, first).join('/') || '/' : '.', pattern: parts.slice(first).join('/') };
}

/** Calls back with every file below `root`, as a relative path with forward slashes. */
function walk(
  root: string,
  skipped: string | undefined,
  onFile: (relative: string) => void,
  failures: Failure[],
): void {
  const visit = (relative: string, ancestors: string[]): void => {
    const folder = path.join(root, relative);
    let children: Dirent[];
    let real: string;
    try {
      real = realpathSync(folder);
      // A link to this folder or above it would never end.
      if (real == skipped || ancestors.some((ancestor) => isInside(real, ancestor))) return;
      children = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      return void failures.push({ file: folder, cause: causeOf(error) });
    }
    for (const child of children) {
      if (isPassedOver(child.name)) continue;
      let target: Dirent | Stats = child;
      try {
        if (child.isSymbolicLink()) target = statSync(path.join(folder, child.name));
      } catch (error) {
        if (isMediaName(child.name))
          failures.push({ file: path.join(folder, child.name), cause: `broken link (${causeOf(error)})` });
      }
      if (target.isDirectory()) visit(`${relative}${child.name}/`, [...ancestors, real]);
      else if (target.isFile()) onFile(relative + child.name);
    }
  };
  visit('', []);
}

/** Two files with one key are both left out, since either choice could be the wrong picture. */
function withoutClashes(sources: Source[], failures: Failure[]): Source[] {
  const byKey = new Map<string, Source>();
  const clashing = new Set<string>();
  for (const source of sources) {
    const other = byKey.get(source.key);
    if (!other) byKey.set(source.key, source);
    else if (realPathOf(other.file) != realPathOf(source.file)) {
      clashing.add(source.key);
      failures.push({
        file: source.file,
        cause: `has the same key, "${source.key}", as ${other.file}; rename one, or build their parent folder`,
      });
    }
  }
  return [...byKey.keys()].sort().flatMap((key) => (clashing.has(key) ? [] : byKey.get(key)!));
}

export async function discover(inputs: readonly string[], outDir?: string): Promise<Discovery> {
  const sources: Source[] = [];
  const failures: Failure[] = [];
  const unsupported: string[] = [];
  const skipped = outDir && realPathOf(outDir);
  const add = (file: string, original: string): void =>
    void sources.push({ file, original, key: original.normalize('NFC'), isVideo: VIDEO.test(original) });

  for (const input of inputs) {
    const glob = splitGlob(input);
    const root = glob?.folder ?? input;
    if (!existsSync(root)) throw new UsageError(`${root} does not exist.`);
    if (!statSync(root).isDirectory()) {
      add(input, path.basename(input));
      continue;
    }
    if (realPathOf(root) == skipped)
      throw new UsageError(`${root} is both an input and the output folder. Choose another --out-dir.`);
    const matches = glob && (await import('picomatch')).default(glob.pattern, { nocase: true });
    const prefix = path.join(root, path.sep);
    const before = sources.length + failures.length;
    const onFile = (relative: string): void => {
      if (matches && !matches(relative)) return;
      if (isMediaName(relative)) add(prefix + relative, relative);
      else if (UNSUPPORTED.test(relative)) unsupported.push(relative);
    };
    walk(root, skipped, onFile, failures);
    if (sources.length + failures.length == before) {
      throw new UsageError(
        `${input} holds no pictures or videos (JPEG, PNG, WebP, AVIF, GIF, TIFF, SVG, HEIC, MP4, WebM, MOV).`,
      );
    }
  }
  return { sources: withoutClashes(sources, failures), failures, unsupported };
}
