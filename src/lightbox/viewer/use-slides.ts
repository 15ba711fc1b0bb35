import { useCallback, useMemo, useRef, useSyncExternalStore } from 'react';
import { listenTo } from '../../core/dom/events';
import { combineCleanups } from '../../core/dom/cleanup';
import { getItemName, type Items } from '../../layout/item';
import type { LazyImageProps } from '../../markup/image/image-props';
import { updateSlide, createSlide, type OwnSlide } from './slides';

/** The slide for each item whose page has not loaded. */
export const PENDING: OwnSlide = { src: '', lazyImageProps: { alt: '' } };

function collectMediaQueries(items: Items): string {
  const queries = new Set<string | undefined>();
  items.forEach((item) => {
    for (const { media } of [...(item?.alternates ?? []), ...(item?.sources ?? [])]) queries.add(media);
  });
  return JSON.stringify([...queries].filter(Boolean));
}

/** A string that changes whenever a media query of any item starts or stops matching. */
function useMatchingMedia(items: Items): string {
  const queries = useMemo(() => collectMediaQueries(items), [items]);
  const lists = useMemo(() => (JSON.parse(queries) as string[]).map((query) => matchMedia(query)), [queries]);
  const subscribe = useCallback(
    (change: () => void) => combineCleanups(...lists.map((list) => listenTo(list, { change }))),
    [lists],
  );
  return useSyncExternalStore(subscribe, () => lists.map(({ matches }) => matches).join());
}

function isSlideFor(slide: OwnSlide | undefined, item: LazyImageProps | undefined): slide is OwnSlide {
  return slide?.item !== undefined && item !== undefined && getItemName(slide.item) === getItemName(item);
}

/** `index` is the open item's index. */
export function useSlides(items: Items, index: number, getLink?: (item: LazyImageProps) => string): OwnSlide[] {
  const media = useMatchingMedia(items);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- slides depend on both
  const cache = useMemo(() => new WeakMap<object, OwnSlide>(), [media, getLink]);
  const last = useRef<OwnSlide[]>([]);

  function slideAt(item: LazyImageProps | undefined, at: number): OwnSlide {
    if (!item) return PENDING;
    const known = cache.get(item);
    if (known?.item === item) return known;
    const fresh = createSlide(item, getLink?.(item));
    const open = at === index ? last.current[at] : undefined;
    cache.set(item, isSlideFor(open, item) ? updateSlide(open, fresh) : fresh);
    return cache.get(item)!;
  }

  return useMemo(() => {
    const slides = Array.from(items, slideAt);
    // Reuses the array. A new one resets the library's position, which loses the zoom after a wrap-around.
    const isSameList = slides.length === last.current.length && slides[index] === last.current[index];
    last.current = isSameList ? Object.assign(last.current, slides) : slides;
    return last.current;
    // eslint-disable-next-line react-hooks/exhaustive-deps -- moving to another slide changes no slide
  }, [items, cache]);
}
