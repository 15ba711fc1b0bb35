import { useEffect, useState } from 'react';
import { nameOf, type Items } from '../layout/item';
import type { OpenName } from './use-open-name';

interface Position {
  name: string | null;
  items: Items;
  /** It stays when the lightbox closes, for the fade and the focus. */
  index: number;
  isFound: boolean;
}

/** Of several items with one name, the one at `preferred` wins. */
export function indexOfName(items: Items, name: string, preferred = 0): number {
  const hasName = (item: Items[number]): boolean => item !== undefined && nameOf(item) === name;
  return hasName(items[preferred]) ? preferred : items.findIndex(hasName);
}

/** Where the item is now, or else the nearest of its old neighbours, or else whatever has taken its place. */
function indexAfterChange({ items: before, index }: Position, items: Items): number {
  const item = before[index];
  if (!item || (items[index] && nameOf(items[index]) === nameOf(item))) return Math.min(index, items.length - 1);
  const indices = new Map<string, number>();
  items.forEach((each, at) => each && indices.set(nameOf(each), at));
  const nearestFirst = [...before.slice(index), ...before.slice(0, index).reverse()];
  const survivor = nearestFirst.find((each) => each && indices.has(nameOf(each)));
  return survivor ? indices.get(nameOf(survivor))! : Math.min(index, items.length - 1);
}

function positionOf(name: string | null, items: Items, last: Position): Position {
  if (name === null) return { name, items, index: last.index, isFound: false };
  const isFollowed = name === last.name && last.isFound;
  const index = isFollowed ? indexAfterChange(last, items) : indexOfName(items, name, last.index);
  return { name, items, index: index < 0 ? last.index : index, isFound: index >= 0 };
}

export interface OpenIndex {
  index: number;
  isOpen: boolean;
  moveTo: (index: number) => void;
}

/** Follows the open item through changes of the list. */
export function useOpenIndex(items: Items, { name, show, close }: OpenName): OpenIndex {
  const [last, setLast] = useState<Position>({ name: null, items, index: 0, isFound: false });
  const position = last.name === name && last.items === items ? last : positionOf(name, items, last);
  if (position !== last) setLast(position);
  const { index, isFound } = position;

  const item = isFound ? items[index] : undefined;
  const shownName = item && nameOf(item);
  const [wasFound, setWasFound] = useState(false);
  const isEmptied = wasFound && name !== null && items.length === 0;
  if (wasFound !== (isFound || isEmptied)) setWasFound(isFound || isEmptied);
  useEffect(() => {
    if (isEmptied) close(false);
    else if (shownName !== undefined && shownName !== name) show(shownName);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only a change of the list calls for it
  }, [items, isEmptied]);

  function moveTo(next: number): void {
    setLast({ ...position, index: next });
    const target = items[next];
    if (target && nameOf(target) !== name) show(nameOf(target));
  }
  return { index, isOpen: isFound, moveTo };
}
