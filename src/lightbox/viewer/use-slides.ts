import { useCallback, useMemo, useRef, useSyncExternalStore } from 'react';
import { listenTo } from '../../core/dom/events';
import { combineCleanups } from '../../core/dom/undo';
import { getItemName, type Items } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { renew, slideOf, type OwnSlide } from './slides';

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
    (change: () => void) => combineCleanups(...lists.map((list) => listenTo(list, { change }))),
    [lists],
  );
  return useSyncExternalStore(subscribe, () => lists.map(({ matches }) => matches).join());
}

function isOf(slide: OwnSlide | undefined, item: AcceptedImageProps | undefined): slide is OwnSlide {
  return slide?.item !== undefined && item !== undefined && getItemName(slide.item) === getItemName(item);
}

/** `index` is that of the open item. */
export function useSlides(items: Items, index: number, getLink?: (item: AcceptedImageProps) => string): OwnSlide[] {
  const media = useMatchingMedia(items);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- slides depend on both
  const made = useMemo(() => new WeakMap<object, OwnSlide>(), [media, getLink]);
  const last = useRef<OwnSlide[]>([]);

  function slideAt(item: AcceptedImageProps | undefined, at: number): OwnSlide {
    if (!item) return PENDING;
    const known = made.get(item);
    if (known?.item === item) return known;
    const fresh = slideOf(item, getLink?.(item));
    const open = at === index ? last.current[at] : undefined;
    made.set(item, isOf(open, item) ? renew(open, fresh) : fresh);
    return made.get(item)!;
  }

  return useMemo(() => {
    const slides = Array.from(items, slideAt);
    // With another list the library counts its slides anew, and after a step from the last to the first loses the zoom.
    const isSameList = slides.length === last.current.length && slides[index] === last.current[index];
    last.current = isSameList ? Object.assign(last.current, slides) : slides;
    return last.current;
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a step to another slide changes none
  }, [items, made]);
}
