// A real PostgreSQL server on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { freePort } from '../browser/engines.js';
import { expect } from '../browser/fixtures.js';

/** It refuses to run as root. The capability lets it read its own files, wherever the checkout lies. */
const AS_USER =
  process.getuid() === 0
    ? 'setpriv --reuid=65534 --regid=65534 --clear-groups --inh-caps=+dac_read_search --ambient-caps=+dac_read_search'.split(
        ' ',
      )
    : ['env'];

export async function startPostgres(program) {
  const folder = mkdtempSync(path.join(tmpdir(), 'lazylens-postgres-'));
  chmodSync(folder, 0o777);
  const command = (name, ...args) => [
    AS_USER[0],
    [...AS_USER.slice(1), path.join(path.dirname(program), name), ...args],
  ];
  execFileSync(...command('initdb', '-D', 'data', '-U', 'test', '-A', 'trust', '--no-sync', '--no-locale'), {
    cwd: folder,
  });
  const port = String(await freePort());
  const child = spawn(...command('postgres', '-D', 'data', '-F', '-h', '127.0.0.1', '-p', port, '-k', ''), {
    cwd: folder,
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  const url = `postgres://test@127.0.0.1:${port}/postgres`;
  const query = (sql) =>
    String(execFileSync(...command('psql', url, '-XAtc', sql), { cwd: folder, stdio: 'pipe' })).trim();
  await expect(() => query('select 1')).toPass({ timeout: 60_000 });
  return {
    url,
    query,
    async stop() {
      child.kill('SIGQUIT');
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}
