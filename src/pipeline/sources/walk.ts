import { existsSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import path from 'node:path';
import { getErrorMessage } from '../errors';
import { isInside, isMediaName, isIgnoredName } from './names';

/** Paths are relative to the root, with forward slashes. A folder's ends in one. */
export interface Visitor {
  onFile(relative: string): void;
  onUnreadable(relative: string, cause: string): void;
}

export function resolveRealPath(file: string): string {
  return existsSync(file) ? realpathSync(file) : path.resolve(file);
}

/** Visits every file below `root`, except in the folder whose real path is `skipped`. */
export function walk(root: string, skipped: string | undefined, visitor: Visitor): void {
  function statTarget(child: Dirent, relative: string): Dirent | Stats {
    try {
      return child.isSymbolicLink() ? statSync(path.join(root, relative)) : child;
    } catch (error) {
      if (isMediaName(child.name)) visitor.onUnreadable(relative, `broken link (${getErrorMessage(error)})`);
      return child;
    }
  }

  function visit(folder: string, ancestors: string[]): void {
    let real: string;
    let children: Dirent[];
    try {
      real = realpathSync(path.join(root, folder));
      // A symlink to this folder or an ancestor would loop for ever.
      if (real === skipped || ancestors.some((ancestor) => isInside(real, ancestor))) return;
      children = readdirSync(real, { withFileTypes: true });
    } catch (error) {
      visitor.onUnreadable(folder, getErrorMessage(error));
      return;
    }
    for (const child of children.filter(({ name }) => !isIgnoredName(name))) {
      const relative = folder + child.name;
      const target = statTarget(child, relative);
      if (target.isDirectory()) visit(`${relative}/`, [...ancestors, real]);
      else if (target.isFile()) visitor.onFile(relative);
    }
  }
  visit('', []);
}
