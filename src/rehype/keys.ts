// Maps the path that an author wrote to a manifest key. No Node modules, as react-markdown runs in browsers.

export function decodePath(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The path's segments, with `.` and `..` resolved. */
function splitPath(path: string, from: string[] = []): string[] {
  const slashed = (path.startsWith('file:') ? decodePath(new URL(path).pathname) : path).replaceAll('\\', '/');
  const parts = /^(\/|[a-z]:\/)/i.test(slashed) ? [] : [...from];
  for (const name of slashed.normalize('NFC').split('/')) {
    if (name === '..') parts.pop();
    else if (name !== '' && name !== '.') parts.push(name);
  }
  return parts;
}

export function isLocal(src: string): boolean {
  return src !== '' && !/^\s*([a-z][a-z\d+.-]+:|\/\/)/i.test(src);
}

/** Where a Markdown file is. */
export interface FileLocation {
  cwd?: string;
  path?: string;
}

/** The folders that the manifest was built from. */
export interface Roots {
  roots: readonly string[];
  /** Whether the entry with this key came from another of the roots, and so is another image. */
  isFromOtherRoot?(this: void, root: string, key: string): boolean;
}

/** The keys that a path may mean, the likeliest first: beside the Markdown file, and then from a root. */
export function possibleKeys(written: string, { roots, isFromOtherRoot }: Roots, file: FileLocation): string[] {
  const cwd = splitPath(file.cwd ?? '');
  const spellings = [decodePath(written), written];
  function findKeys(resolve: (path: string, rootParts: string[]) => string[]): string[] {
    return roots.flatMap((root) => {
      const rootParts = splitPath(root, cwd);
      return spellings
        .map((path) => resolve(path, rootParts))
        .filter((parts) => rootParts.every((name, index) => parts[index] === name))
        .map((parts) => parts.slice(rootParts.length).join('/'))
        .filter((key) => !isFromOtherRoot?.(root, key));
    });
  }
  const folder = file.path ? splitPath(file.path, cwd).slice(0, -1) : undefined;
  const beside = findKeys((path, rootParts) => splitPath(path, folder ?? rootParts));
  // `./cover.jpg` is the file beside the post, even where a root has one of that name.
  if (folder && /^\.\.?[\\/]/.test(decodePath(written))) return beside;
  return [...beside, ...findKeys((path, rootParts) => splitPath(`./${path}`, rootParts))];
}

/** Cached, because every link of every post is looked up. */
const lowerCaseKeys = new WeakMap<object, Map<string, string>>();

/** Falls back to ignoring case, because such a path works on Windows and macOS. */
export function findEntry<Entry>(entries: Record<string, Entry>, keys: string[]): Entry | undefined {
  const lowerCase = lowerCaseKeys.get(entries) ?? new Map(Object.keys(entries).map((key) => [key.toLowerCase(), key]));
  lowerCaseKeys.set(entries, lowerCase);
  const found =
    keys.find((key) => Object.hasOwn(entries, key)) ??
    keys.map((key) => lowerCase.get(key.toLowerCase())).find(Boolean);
  return found === undefined ? undefined : entries[found];
}
