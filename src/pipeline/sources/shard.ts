import type { SourceName } from '../entry';
import { assertOption } from '../errors';
import { computeHash } from '../store/hash';
import type { Discovery } from './discover';

export interface Shard {
  /** From 1. */
  number: number;
  total: number;
}

export function parseShard(text: string): Shard {
  const [number = 0, total = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  assertOption(number >= 1 && number <= total, 'shard', 'a number from 1 and the total, such as 3/16', text);
  return { number, total };
}

/** Only the key decides, so a photo stays in its shard on every machine, and when others are added or removed. */
export function selectShard(found: Discovery, { number, total }: Shard): Discovery {
  const isOwn = ({ key }: SourceName): boolean => parseInt(computeHash(key).slice(0, 8), 16) % total === number - 1;
  return { ...found, sources: found.sources.filter(isOwn), unbuilt: found.unbuilt.filter(isOwn) };
}
