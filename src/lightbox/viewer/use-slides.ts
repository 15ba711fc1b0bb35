import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { listenTo } from '../../core/dom/events';
import { undoAll } from '../../core/dom/undo';
import type { Items } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { slideOf, type OwnSlide } from './slides';

/** Stands for each item whose page has not arrived. */
export const PENDING: OwnSlide = { src: '', picture: { alt: '' } };

function queriesOf(items: Items): string {
  const queries = new Set<string | undefined>();
  items.forEach((item) => {
    for (const { media } of [...(item?.alternates ?? []), ...(item?.sources ?? [])]) queries.add(media);
  });
  return JSON.stringify([...queries].filter(Boolean));
}

/** A text that changes whenever another alternate of an item comes into use. */
function useMatchingMedia(items: Items): string {
  const queries = useMemo(() => queriesOf(items), [items]);
  const lists = useMemo(() => (JSON.parse(queries) as string[]).map((query) => matchMedia(query)), [queries]);
  const subscribe = useCallback(
    (change: () => void) => undoAll(...lists.map((list) => listenTo(list, { change }))),
    [lists],
  );
  return useSyncExternalStore(subscribe, () => lists.map(({ matches }) => matches).join());
}

export function useSlides(items: Items, linkOf?: (item: AcceptedImageProps) => string): OwnSlide[] {
  const media = useMatchingMedia(items);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- slides depend on both
  const made = useMemo(() => new WeakMap<object, OwnSlide>(), [media, linkOf]);
  return useMemo(
    () =>
      Array.from(items, (item) => {
        if (!item) return PENDING;
        if (!made.has(item)) made.set(item, slideOf(item, linkOf?.(item)));
        return made.get(item)!;
      }),
    [items, made, linkOf],
  );
}
