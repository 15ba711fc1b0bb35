// What the site held before this run. On CI the manifest is often missing or old, and a development server may have
// taken entries out of it, so the cache remembers them too.
import path from 'node:path';
import type { Manifest } from '../../../manifest';
import type { Cache } from '../../store/cache/cache';
import type { KnownInputs } from '../../store/cache/known-inputs';
import { computeHash } from '../../store/hash';
import { getKeys } from '../../store/manifest-file';

/** For each key, the absolute path of its input. Where that is not known, all inputs that it may have come from. */
export type InputsByKey = Map<string, string[]>;

export interface EarlierEntries {
  entries: InputsByKey;
  /** The hash of the last manifest that came from elsewhere. */
  checkedOut: string;
}

function hashKeys(keys: string[]): string {
  return computeHash(keys.join('\0'));
}

function invert({ keys }: KnownInputs): InputsByKey {
  const inputsByKey: InputsByKey = new Map();
  for (const [input, own = []] of keys) {
    for (const key of own) inputsByKey.set(key, [...(inputsByKey.get(key) ?? []), input]);
  }
  return inputsByKey;
}

export function readEarlierEntries(inputs: readonly string[], old: Manifest | undefined, cache: Cache): EarlierEntries {
  const oldKeys = old ? getKeys(old) : [];
  const oldHash = hashKeys(oldKeys);
  const all = cache.readKnownInputs();
  // A manifest that the cache has not seen, such as another branch's, overrules the cache.
  const matching = all.find(({ manifests }) => oldKeys.length === 0 || manifests.includes(oldHash));
  const known = matching ?? all[0] ?? { keys: new Map<string, undefined>(), manifests: [] };
  const saved = invert(known);
  const withoutKeys = [...known.keys].filter(([, keys]) => !keys).map(([input]) => input);
  const possible = withoutKeys.length > 0 ? withoutKeys : inputs.map((input) => path.resolve(input));

  const remembered = withoutKeys.length > 0 ? cache.records.map(({ key }) => key) : [...saved.keys()];
  const keys = matching ? [...oldKeys, ...remembered] : oldKeys;
  const [checkedOut = oldHash, built] = known.manifests;
  return {
    entries: new Map(keys.map((key) => [key, saved.get(key) ?? possible])),
    checkedOut: built === oldHash ? checkedOut : oldHash,
  };
}

/** What the next run will compare with. */
export function toKnownInputs(
  inputs: readonly string[],
  entries: InputsByKey,
  { checkedOut }: EarlierEntries,
  built: Manifest,
): KnownInputs {
  const keys = new Map<string, string[]>(inputs.map((input) => [path.resolve(input), []]));
  for (const [key, possible] of entries) {
    for (const input of possible) {
      if (!keys.has(input)) keys.set(input, []);
      keys.get(input)!.push(key);
    }
  }
  return { keys, manifests: [checkedOut, hashKeys(getKeys(built))] };
}
