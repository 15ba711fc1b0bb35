import { useRef, type RefObject } from 'react';
import { canObserve } from '../../core/dom/preferences';
import { isSameList } from '../../core/visibility/observer-pool';
import { observeZone } from '../../core/visibility/zone';
import { useIsomorphicLayoutEffect, useLatest } from '../shared/use-latest';

interface Options {
  isActive: boolean;
  pages: number;
  offset: number;
  isUpwards: boolean;
  onNear: () => void;
}

/** A filtered feed may have empty pages in its middle, but an endless run of them must not hammer the server. */
const MAX_EMPTY_PAGES = 3;

function countContent(element: Element): number {
  return element.textContent.length + element.querySelectorAll('*').length;
}

/** Numbers that change when a page adds anything to the list. */
function measureList(sentinel: Element): number[] {
  const list = sentinel.parentElement ?? sentinel;
  return [list.scrollHeight, countContent(list) - countContent(sentinel)];
}

/** Calls `onNear` when the sentinel is near the viewport, and again after each page that leaves it there. */
export function useEndOfList(sentinel: RefObject<Element | null>, options: Options): void {
  const { isActive, pages, offset, isUpwards } = options;
  const latestOnNear = useLatest(options.onNear);
  const last = useRef({ extent: [] as number[], emptyPages: 0 });

  // Observing again after each page gives a new record, so a list that is too short to scroll keeps loading.
  useIsomorphicLayoutEffect(() => {
    const element = sentinel.current;
    // With no observer the end would always count as near, and the whole feed would load.
    if (!element || !isActive || !canObserve()) return;
    const onReport = (isNear: boolean): void => {
      const extent = isNear ? measureList(element) : [];
      const emptyPages = isNear && isSameList(extent, last.current.extent) ? last.current.emptyPages + 1 : 0;
      last.current = { extent, emptyPages };
      if (isNear && emptyPages < MAX_EMPTY_PAGES) latestOnNear.current();
    };
    // No offset past the end. If scroll anchoring holds the footer in view, pages would otherwise load for ever.
    return observeZone(element, onReport, { offset: isUpwards ? [0, offset] : [offset, 0] });
  }, [isActive, pages, offset, isUpwards]);
}
