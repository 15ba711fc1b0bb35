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

/** The keys that a path may mean, the likeliest first: beside the Markdown file, and then from a root. */
export function possibleKeys(written: string, roots: readonly string[], file: FileLocation): string[] {
  const cwd = splitPath(file.cwd ?? '');
  const spellings = [decodePath(written), written];
  const keysBelow = (root: string[], paths: string[][]): string[] =>
    paths
      .filter((parts) => root.every((name, index) => parts[index] === name))
      .map((parts) => parts.slice(root.length).join('/'));
  const rootParts = roots.map((root) => splitPath(root, cwd));
  const beside = rootParts.flatMap((root) => {
    const folder = file.path ? splitPath(file.path, cwd).slice(0, -1) : root;
    return keysBelow(
      root,
      spellings.map((path) => splitPath(path, folder)),
    );
  });
  const fromRoot = rootParts.flatMap((root) =>
    keysBelow(
      root,
      spellings.map((path) => splitPath(`./${path}`, root)),
    ),
  );
  return [...beside, ...fromRoot];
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
