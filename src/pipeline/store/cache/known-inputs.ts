// What a site is known to hold, in a file beside its journal. Each input has a line: its path, its state and the keys
// of its entries, with tabs between them. The last line says which manifests this describes.
import path from 'node:path';
import { writeAtomically } from '../atomic-write';
import { readIfPossible } from './journal';

export interface KnownInputs {
  /** By each input's absolute path. Undefined where an earlier release saved no keys. */
  keys: Map<string, string[] | undefined>;
  /** Hashes of two manifests' keys: the last one that came from elsewhere, as by a checkout, and the last one built. */
  manifests: string[];
}

/** Empty if there is no such file. */
export function readKnownInputs(journal: string): KnownInputs {
  const known: KnownInputs = { keys: new Map(), manifests: [] };
  for (const line of String(readIfPossible(`${journal}.inputs`)).split('\n')) {
    const [first = '', state, keys = state === 'empty' ? '[]' : undefined] = line.split('\t');
    try {
      const name = JSON.parse(first) as string | string[];
      const parsedKeys = keys === undefined ? undefined : (JSON.parse(keys) as string[]);
      if (Array.isArray(name)) known.manifests = name;
      else known.keys.set(path.resolve(path.dirname(journal), name), parsedKeys);
    } catch {
      // A damaged line leaves its input unknown.
    }
  }
  return known;
}

export async function saveKnownInputs(journal: string, { keys, manifests }: KnownInputs): Promise<void> {
  const file = `${journal}.inputs`;
  const lines = [...keys].map(([input, own = []]) => {
    // Relative, so that it holds when the project moves.
    const name = path.relative(path.dirname(journal), input);
    return [JSON.stringify(name), own.length > 0 ? 'filled' : 'empty', JSON.stringify(own)].join('\t');
  });
  const text = [...lines, JSON.stringify(manifests)].join('\n');
  if (String(readIfPossible(file)) !== text) await writeAtomically(file, text);
}
