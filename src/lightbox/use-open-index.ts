import { useEffect, useState } from 'react';
import { findIndexByName, getItemName, type Items } from '../layout/item';
import { findNearestRemaining } from '../layout/whereabouts';
import type { OpenName } from './use-open-name';

export interface List {
  items: Items;
  /** An album in pages has a new one with each new index. */
  estimateIndex?: (before: number) => number;
}

interface Position extends List {
  name: string | null;
  /** It stays when the lightbox closes, for the fade and the focus. */
  index: number;
  isFound: boolean;
}

/** Where the item is now, or else the nearest of its old neighbours, or else whatever has taken its place. */
function indexAfterChange(last: Position, { items, estimateIndex }: List): number {
  const nameBefore = (index: number): string | undefined => last.items[index] && getItemName(last.items[index]);
  const inPlace = items[last.index];
  if (inPlace && getItemName(inPlace) === nameBefore(last.index)) return last.index;
  const indices = new Map<string | undefined, number>();
  items.forEach((each, at) => each && indices.set(getItemName(each), at));
  const guess = estimateIndex && estimateIndex !== last.estimateIndex ? estimateIndex(last.index) : last.index;
  const survivor = findNearestRemaining(last.index, last.items, (before) => indices.get(nameBefore(before)));
  return survivor ?? Math.min(guess, items.length - 1);
}

function positionOf(name: string | null, list: List, last: Position): Position {
  if (name === null) return { ...list, name, index: last.index, isFound: false };
  const isFollowed = name === last.name && last.isFound;
  const index = isFollowed ? indexAfterChange(last, list) : findIndexByName(list.items, name, last.index);
  return { ...list, name, index: index < 0 ? last.index : index, isFound: index >= 0 };
}

export interface OpenIndex {
  index: number;
  isOpen: boolean;
  moveTo: (index: number) => void;
}

/** Follows the open item through changes of the list. */
export function useOpenIndex(list: List, { name, show, close }: OpenName): OpenIndex {
  const { items } = list;
  const [last, setLast] = useState<Position>({ name: null, items, index: 0, isFound: false });
  const position = last.name === name && last.items === items ? last : positionOf(name, list, last);
  if (position !== last) setLast(position);
  const { index, isFound } = position;

  const item = isFound ? items[index] : undefined;
  const shownName = item && getItemName(item);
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
    if (target && getItemName(target) !== name) show(getItemName(target));
  }
  return { index, isOpen: isFound, moveTo };
}
