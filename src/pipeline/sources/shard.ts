import type { Named } from '../entry';
import { demand } from '../errors';
import { hashOf } from '../store/hash';
import type { Discovery } from './discover';

export interface Shard {
  /** From 1. */
  number: number;
  total: number;
}

export function shardFrom(text: string): Shard {
  const [number = 0, total = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  demand(number >= 1 && number <= total, 'shard', 'a number from 1 and the total, such as 3/16', text);
  return { number, total };
}

/** The key alone decides, so a photo stays in its share when others come and go, and on every machine. */
export function shareOf(found: Discovery, { number, total }: Shard): Discovery {
  const isOwn = ({ key }: Named): boolean => parseInt(hashOf(key).slice(0, 8), 16) % total === number - 1;
  return { ...found, sources: found.sources.filter(isOwn), unbuilt: found.unbuilt.filter(isOwn) };
}
