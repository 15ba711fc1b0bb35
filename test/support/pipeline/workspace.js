import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { quadrants } from './pictures.js';

export const CLI = path.resolve(import.meta.dirname, '../../../dist/cli/bin.cjs');

/** A picture that no other seed gives. */
export const photo = (seed = 0) =>
  quadrants(240 + seed, 160)
    .jpeg()
    .toBuffer();

/** Says whose an output folder's files are. `list` leaves it out, so that it can be compared with a manifest. */
export const FILE_LIST = /^\.lazylens-\w+\.txt$/;

/** A temporary folder in which to run the built command. */
export function createWorkspace() {
  const root = mkdtempSync(path.join(tmpdir(), 'lazylens-'));
  const at = (...parts) => path.join(root, ...parts);
  const list = (folder) =>
    readdirSync(at(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !FILE_LIST.test(entry.name))
      .map((entry) => path.relative(at(folder), path.join(entry.parentPath, entry.name)))
      .sort();
  const stops = [];
  return {
    at,
    async write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(path.dirname(at(name)), { recursive: true });
        writeFileSync(at(name), await content);
      }
    },
    read: (name) => readFileSync(at(name)),
    manifest: (name = 'lazylens.json') => JSON.parse(readFileSync(at(name), 'utf8')),
    list,
    /** Each file's bytes by its name, in a form that compares quickly. */
    contents: (folder) =>
      Object.fromEntries(list(folder).map((file) => [file, readFileSync(at(folder, file), 'base64')])),
    delete: (...names) => names.forEach((name) => rmSync(at(name), { recursive: true })),
    run: (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: root, encoding: 'utf8' }),
    /** Root reads and writes everything, unless it gives up that right. */
    runAsUser(...args) {
      const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : ['env'];
      return spawnSync(asUser[0], [...asUser.slice(1), process.execPath, CLI, ...args], {
        cwd: root,
        encoding: 'utf8',
      });
    },
    start(...args) {
      const child = spawn(process.execPath, [CLI, ...args], { cwd: root, stdio: ['ignore', 'ignore', 'pipe'] });
      const chunks = [];
      child.stderr.on('data', (chunk) => chunks.push(chunk));
      child.said = () => chunks.join('');
      const exited = once(child, 'exit');
      stops.push(() => (child.kill(), exited));
      return child;
    },
    async remove() {
      // A command that still runs would write into the folder while it is removed.
      await Promise.all(stops.map((stop) => stop()));
      rmSync(root, { recursive: true, force: true });
    },
  };
}

/** A fixture that gives each test its own. */
// eslint-disable-next-line no-empty-pattern -- test runners read a fixture's needs from this pattern
export async function workspace({}, use) {
  const space = createWorkspace();
  await use(space);
  await space.remove();
}
