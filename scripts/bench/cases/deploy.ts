// What a deploy from CI costs: with only the cache folder kept, and on several machines.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { compare, ROOT, WORK, type Case, type Figures } from '../runs';
import { eachPhoto, folderOf } from './pipeline';

const PHOTOS = 1000;
const SHARDS = 8;
const MACHINES = path.join(WORK, 'machines');

/** A fresh checkout with copies of these machines' cache folders. Its photos have new time stamps. */
function checkOut(name: string, photos: string, caches: string[] = []): string {
  const machine = path.join(MACHINES, name);
  mkdirSync(machine, { recursive: true });
  for (const other of caches) cpSync(path.join(other, 'cache'), path.join(machine, 'cache'), { recursive: true });
  const now = new Date();
  for (const file of readdirSync(photos)) utimesSync(path.join(photos, file), now, now);
  return machine;
}

/** Gives the seconds of the whole process, and fails unless its summary is as expected. */
function timeBuild(machine: string, photos: string, expected: string, ...flags: string[]): number {
  const command = [path.join(ROOT, 'dist/cli/bin.cjs'), 'build', photos, '--out-dir', 'out', '--cache-dir', 'cache'];
  const startedAt = performance.now();
  const { stderr } = spawnSync(process.execPath, [...command, ...flags], { cwd: machine, encoding: 'utf8' });
  if (!stderr.includes(expected)) throw new Error(`Expected "${expected}" in: ${stderr}`);
  return (performance.now() - startedAt) / 1000;
}

function deploy(photos: string): Figures {
  rmSync(MACHINES, { recursive: true, force: true });
  const first = checkOut('first', photos);
  const seconds = timeBuild(first, photos, `(${PHOTOS} built)`);
  const restoring = timeBuild(checkOut('next', photos, [first]), photos, `(${PHOTOS} unchanged)`);
  const machines = Array.from({ length: SHARDS }, (_, index) => checkOut(`shard-${index + 1}`, photos));
  const shards = machines.map((each, index) => timeBuild(each, photos, 'built)', '--shard', `${index + 1}/${SHARDS}`));
  const merging = timeBuild(checkOut('last', photos, machines), photos, `(${PHOTOS} unchanged)`);
  rmSync(MACHINES, { recursive: true });
  return {
    seconds,
    restoring: restoring / seconds,
    slowestShard: Math.max(...shards) / (seconds / SHARDS),
    merging: merging / seconds,
  };
}

export const deployCase: Case = {
  name: 'deploy',
  async run() {
    const photos = await folderOf(
      'thousand',
      PHOTOS,
      eachPhoto((file) => readFileSync(file)),
    );
    return compare(['lazylens'], () => deploy(photos));
  },
};
