// Programs that a few slow tests need, and that Debian does not have.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findProgram, isExecutable } from '../../../scripts/setup/find-program.js';

const CACHE = path.resolve(import.meta.dirname, '../../../node_modules/.cache');

/** The program that `variable` names, or else conda-forge's, if micromamba is there to install it. */
function fromCondaForge(variable, program, spec) {
  const named = findProgram(variable, []);
  if (named) return named;
  const prefix = path.join(CACHE, `conda-${program}`);
  const installed = path.join(prefix, 'bin', program);
  const micromamba = findProgram('', ['micromamba']);
  if (micromamba && !isExecutable(installed)) {
    spawnSync(micromamba, ['create', '-y', '-q', '-p', prefix, '-c', 'conda-forge', spec]);
  }
  return isExecutable(installed) && installed;
}

/** A Node that Astro 7 runs on, or `false`. */
export function newerNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor > 23)) return process.execPath;
  return fromCondaForge('NEWER_NODE_PATH', 'node', 'nodejs>=24');
}

/** An ffmpeg like Homebrew's, or `false`. */
export const ffmpegWithoutZscale = () => fromCondaForge('PLAIN_FFMPEG_PATH', 'ffmpeg', 'ffmpeg');

/** An S3 server and its client, or `false`. */
export function bucketPrograms() {
  const weed = fromCondaForge('WEED_PATH', 'weed', 'seaweedfs');
  const rclone = weed && fromCondaForge('RCLONE_PATH', 'rclone', 'rclone');
  return rclone && { weed, rclone };
}

/** PostgreSQL's server, with its other programs beside it, or `false`. */
export const postgresProgram = () => fromCondaForge('POSTGRES_PATH', 'postgres', 'postgresql');
