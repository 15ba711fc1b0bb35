// Installs the packages of the project, and of each folder named, where they are missing or outdated.
// Plain JavaScript with no imports from packages, because it runs before any are there.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import path from 'node:path';

const changedAt = (...parts) => statSync(path.join(...parts), { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const folder of ['.', ...process.argv.slice(2)]) {
  if (changedAt(folder, 'node_modules', '.package-lock.json') >= changedAt(folder, 'package-lock.json')) continue;
  console.log(`Installing packages in ${path.resolve(folder)}`);
  const { status } = spawnSync('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: folder,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}
