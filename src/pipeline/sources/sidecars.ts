// Finds the sidecars of an image or a video by their names.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { foldCase, isIgnoredName, isSidecarName } from './names';
import { takeoutFinder } from './takeout/finder';

type Finder = (file: string) => string[];

function listSidecars(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => isSidecarName(name) && !isIgnoredName(name));
    return names.sort().map((name) => path.join(folder, name));
  } catch {
    // A file may be readable in a folder that cannot be listed.
    return [];
  }
}

function createFolderFinder(folder: string): Finder {
  const files = listSidecars(folder);
  if (files.length === 0) return () => [];
  const byName = new Map(files.map((file) => [foldCase(path.basename(file)), file]));
  const findJson = takeoutFinder(files.filter((file) => /\.json$/i.test(file)));
  return (file) => {
    const { base: name, name: stem } = path.parse(foldCase(file));
    const found = [byName.get(`${name}.xmp`), byName.get(`${stem}.xmp`), findJson(name)];
    return found.filter((sidecar) => sidecar !== undefined);
  };
}

/** Returns a function that finds a file's sidecars, in order of priority. It lists each folder once. */
export function sidecarFinder(): Finder {
  const finders = new Map<string, Finder>();
  return (file) => {
    const folder = path.dirname(file);
    if (!finders.has(folder)) finders.set(folder, createFolderFinder(folder));
    return finders.get(folder)!(file);
  };
}
