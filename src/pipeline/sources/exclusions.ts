// What lies in the inputs and is not to be published.
import path from 'node:path';
import { escapeParentheses } from './glob';
import { isIgnoredName, relativeToCwd } from './names';
import { readTakeoutJson } from './takeout/titles';

/** `key` is the path from the input's folder. */
export type Exclusion = (key: string, file: string) => boolean;

/** As in `.gitignore`, a pattern with no slash matches at any depth, and a folder takes its files with it. */
function expandPattern(given: string): string[] {
  const slashed = (path.isAbsolute(given) ? relativeToCwd(given) : given).replaceAll(path.sep, '/');
  const pattern = slashed.normalize('NFC').replace(/\/+$/, '');
  const glob = pattern.includes('/') ? pattern : `**/${pattern}`;
  // A name such as "[draft] pier" may be meant literally.
  const spellings = [escapeParentheses(glob), glob.replace(/[()[\]{}]/g, '\\$&')];
  return spellings.flatMap((spelling) => [spelling, `${spelling}/**`]);
}

/** A miss would publish the file, so a path may start at the input or at the working folder. */
export async function createExclusion(patterns: readonly string[]): Promise<Exclusion> {
  if (patterns.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch(patterns.flatMap(expandPattern), { nocase: true, dot: true });
  return (key, file) => matches(key) || matches(relativeToCwd(file).normalize('NFC'));
}

export function isInIgnoredFolder(key: string): boolean {
  return key.split('/').slice(0, -1).some(isIgnoredName);
}

/** Takeout exports the bin and the locked folder of Google Photos along with the rest. */
export function isHiddenInTakeout(json: string): boolean {
  const { trashed, inLockedFolder } = readTakeoutJson(json);
  return trashed === true || inLockedFolder === true;
}
