import { accessSync, constants } from 'node:fs';
import path from 'node:path';

export function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path in the environment variable `setting`, else the first of `names` on PATH. */
export function findProgram(setting, names) {
  const chosen = process.env[setting];
  if (chosen && !isExecutable(chosen)) throw new Error(`${setting} is "${chosen}", which is not a program.`);
  if (chosen) return chosen;
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => path.resolve(folder, name + ending))).find(isExecutable);
}
