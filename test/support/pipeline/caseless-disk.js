import { readdirSync } from 'node:fs';
import path from 'node:path';

/** The path as it is spelt on the disk, as far as it is there. */
function onDisk(file) {
  const parent = path.dirname(file);
  if (parent === file) return file;
  const folder = onDisk(parent);
  const name = path.basename(file);
  try {
    return path.join(folder, readdirSync(folder).find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  } catch {
    return path.join(folder, name);
  }
}

/** `node:fs/promises`, which below a folder named `out` ignores case and keeps it, as Windows and macOS do. */
export function ignoringCase(real, isOn) {
  const resolve = (file) => (isOn() && typeof file === 'string' && file.includes('/out/') ? onDisk(file) : file);
  const mock = { ...real };
  for (const name of ['mkdir', 'readFile', 'realpath', 'rm', 'rmdir', 'stat', 'writeFile']) {
    mock[name] = (file, ...rest) => real[name](resolve(file), ...rest);
  }
  for (const name of ['copyFile', 'link']) mock[name] = (from, to) => real[name](resolve(from), resolve(to));
  mock.rename = (from, to) => {
    const isRespelling = resolve(from) === resolve(to);
    return real.rename(
      resolve(from),
      isRespelling ? path.join(resolve(path.dirname(to)), path.basename(to)) : resolve(to),
    );
  };
  return mock;
}
