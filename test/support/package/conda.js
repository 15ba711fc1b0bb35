import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findProgram, isExecutable } from '../../../scripts/setup/find-program.js';

const PREFIX = path.resolve(import.meta.dirname, '../../../node_modules/.cache/newer-node');
const INSTALLED = path.join(PREFIX, 'bin/node');

/** A Node that Astro 7 runs on: this one, the one in NEWER_NODE_PATH, or conda-forge's. Nothing if there is none. */
export function newerNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor > 23)) return process.execPath;
  const named = findProgram('NEWER_NODE_PATH', []);
  if (named) return named;
  const micromamba = findProgram('', ['micromamba']);
  if (micromamba && !isExecutable(INSTALLED)) {
    spawnSync(micromamba, ['create', '-y', '-q', '-p', PREFIX, '-c', 'conda-forge', 'nodejs>=24']);
  }
  return isExecutable(INSTALLED) ? INSTALLED : undefined;
}
