// Finds the sidecars of a picture or a clip by their names.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { folded, isPassedOver, isSidecarName } from './names';

/** Google Takeout cuts a sidecar's name to this length, before it adds a number and `.json`. */
const LONGEST_TAKEOUT_NAME = 46;
const TAKEOUT_SUFFIX = 'supplemental-metadata';
/** An edited copy shares the sidecar of its original. The word follows the account's language. */
const EDITED = /-(edited|bearbeitet|modifié|editado|ha editado|editat|modificato|bewerkt|edytowane|redigert|編集済み)$/;

/** The files of one folder, by what they describe. */
type Sidecars = Map<string, string>;

/** Takeout's many spellings become one: `a.jpg.supplemental-me(1).json` is `a.jpg(1).json`. */
function keyOf(name: string): string {
  return folded(name).replace(/\.([a-z-]*)(\(\d+\))?\.json$/, (whole, last: string, number: string = '') =>
    TAKEOUT_SUFFIX.startsWith(last) ? `${number}.json` : whole,
  );
}

function sidecarsIn(folder: string): Sidecars {
  try {
    const names = readdirSync(folder).filter((name) => isSidecarName(name) && !isPassedOver(name));
    return new Map(names.sort().map((name) => [keyOf(name), path.join(folder, name)]));
  } catch {
    // A file may be readable in a folder that cannot be listed.
    return new Map();
  }
}

function takeoutKeysOf(stem: string, ending: string): string[] {
  // The second `a.jpg` of an export is `a(1).jpg`, and its sidecar is `a.jpg(1).json`.
  const [, unnumbered = stem, number = ''] = /^(.*)(\(\d+\))$/.exec(stem) ?? [];
  const originals = [
    [stem, ''],
    [unnumbered, number],
    [unnumbered.replace(EDITED, ''), number],
  ];
  return originals.flatMap(([original = '', suffix]) => {
    const whole = original + ending;
    return [whole, whole.slice(0, LONGEST_TAKEOUT_NAME), original].map((name) => keyOf(`${name}${suffix}.json`));
  });
}

/** Gives the way to find a file's sidecars, best first. It lists each folder once. */
export function sidecarFinder(): (file: string) => string[] {
  const folders = new Map<string, Sidecars>();
  return (file) => {
    const folder = path.dirname(file);
    const sidecars = folders.get(folder) ?? sidecarsIn(folder);
    folders.set(folder, sidecars);
    if (sidecars.size === 0) return [];
    const { name: stem, ext: ending } = path.parse(folded(path.basename(file)));
    const takeout = takeoutKeysOf(stem, ending).find((key) => sidecars.has(key));
    return [`${stem}${ending}.xmp`, `${stem}.xmp`, takeout ?? ''].flatMap((key) => sidecars.get(key) ?? []);
  };
}
