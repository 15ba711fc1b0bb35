// From the path that an author wrote to a key of the manifest. It uses no Node module, as react-markdown runs in browsers.

function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The names along a path, with `.` and `..` worked out. */
function partsOf(path: string, from: string[] = []): string[] {
  const slashed = (path.startsWith('file:') ? decoded(new URL(path).pathname) : path).replaceAll('\\', '/');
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

/** The keys that `src` may mean, the likeliest first: beside the Markdown file, and then from `root`. */
export function possibleKeys(src: string, root: string, file: { cwd?: string; path?: string }): string[] {
  const cwd = partsOf(file.cwd ?? '');
  const rootParts = partsOf(root, cwd);
  const folder = file.path ? partsOf(file.path, cwd).slice(0, -1) : rootParts;
  const spellings = [decoded(src), src, decoded(src.replace(/[?#].*/, ''))];
  const paths = [
    ...spellings.map((path) => partsOf(path, folder)),
    ...spellings.map((path) => partsOf(`./${path}`, rootParts)),
  ];
  return paths
    .filter((parts) => rootParts.every((name, index) => parts[index] === name))
    .map((parts) => parts.slice(rootParts.length).join('/'));
}

/** A key in other capitals counts too, as it leads to the file on the disks of Windows and macOS. */
export function findEntry<Entry>(entries: Record<string, Entry>, keys: string[]): Entry | undefined {
  const folded = keys.map((key) => key.toLowerCase());
  const found =
    keys.find((key) => Object.hasOwn(entries, key)) ??
    Object.keys(entries).find((key) => folded.includes(key.toLowerCase()));
  return found === undefined ? undefined : entries[found];
}
