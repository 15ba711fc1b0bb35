import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import path from 'node:path';
import { getErrorMessage } from '../errors';
import { isInside, isIgnoredName } from './names';

/** Paths are relative to the root, with forward slashes. A folder's ends in one. */
export interface Visitor {
  skipsFolder(relative: string): boolean;
  onFile(relative: string): void;
  onUnreadable(relative: string, cause: string): void;
  onBrokenLink(relative: string, cause: string): void;
  onLinkToEmptyFolder(relative: string): void;
}

/** Visits every file below `root`, except in the folder whose real path is `skipped`. */
export function walk(root: string, skipped: string | undefined, visitor: Visitor): void {
  function statTarget(child: Dirent, relative: string): Dirent | Stats {
    try {
      return child.isSymbolicLink() ? statSync(path.join(root, relative)) : child;
    } catch (error) {
      visitor.onBrokenLink(relative, `broken link (${getErrorMessage(error)})`);
      return child;
    }
  }

  function visit(folder: string, ancestors: string[], isLink = false): void {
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
    if (isLink && children.length === 0) visitor.onLinkToEmptyFolder(folder);
    for (const child of children.filter(({ name }) => !isIgnoredName(name))) {
      const relative = folder + child.name;
      const target = statTarget(child, relative);
      if (target.isFile()) visitor.onFile(relative);
      if (!target.isDirectory() || visitor.skipsFolder(relative)) continue;
      visit(`${relative}/`, [...ancestors, real], child.isSymbolicLink());
    }
  }
  visit('', []);
}
