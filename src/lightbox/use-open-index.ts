import { useEffect, useState } from 'react';
import { findIndexByName, getItemName, type Items } from '../layout/item';
import { findNearestRemaining } from '../layout/relative-position';
import type { OpenName } from './use-open-name';

export interface ItemsProps {
  items: Items;
  /** Changes each time an album in pages gets a new index. */
  estimateIndex?: (before: number) => number;
}

interface Position extends ItemsProps {
  name: string | null;
  /** Kept after the lightbox closes, for the fade and for restoring the focus. */
  index: number;
  isFound: boolean;
}

/** The item's new index. If it was removed, that of its nearest old neighbour, or else its old position. */
function findIndexAfterChange(last: Position, { items, estimateIndex }: ItemsProps): number {
  const nameBefore = (index: number): string | undefined => last.items[index] && getItemName(last.items[index]);
  const inPlace = items[last.index];
  if (inPlace && getItemName(inPlace) === nameBefore(last.index)) return last.index;
  const indices = new Map<string | undefined, number>();
  items.forEach((each, at) => each && indices.set(getItemName(each), at));
  const guess = estimateIndex && estimateIndex !== last.estimateIndex ? estimateIndex(last.index) : last.index;
  const remaining = findNearestRemaining(last.index, last.items, (before) => indices.get(nameBefore(before)));
  return remaining ?? Math.min(guess, items.length - 1);
}

function findPosition(name: string | null, itemsProps: ItemsProps, last: Position): Position {
  if (name === null) return { ...itemsProps, name, index: last.index, isFound: false };
  const isFollowed = name === last.name && last.isFound;
  const index = isFollowed
    ? findIndexAfterChange(last, itemsProps)
    : findIndexByName(itemsProps.items, name, last.index);
  return { ...itemsProps, name, index: index < 0 ? last.index : index, isFound: index >= 0 };
}

export interface OpenIndex {
  index: number;
  isOpen: boolean;
  moveTo: (index: number) => void;
}

/** Follows the open item through changes of the list. */
export function useOpenIndex(itemsProps: ItemsProps, { name, show, close }: OpenName): OpenIndex {
  const { items } = itemsProps;
  const [last, setLast] = useState<Position>({ name: null, items, index: 0, isFound: false });
  const position = last.name === name && last.items === items ? last : findPosition(name, itemsProps, last);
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
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only when the list changes
  }, [items, isEmptied]);

  function moveTo(next: number): void {
    setLast({ ...position, index: next });
    const target = items[next];
    if (target && getItemName(target) !== name) show(getItemName(target));
  }
  return { index, isOpen: isFound, moveTo };
}
