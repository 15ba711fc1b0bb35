import { useEffect, useRef } from 'react';
import { setTimer } from '../../../core/dom/events';
import { noop } from '../../../core/dom/cleanup';
import { pageQueue } from '../../../core/scheduler/page-queue';
import type { PageStore } from './page-store';

const POLL_MS = 80;
/** If more than this fraction of the near tiles passes between two polls, the user is flinging, not looking. */
const MAX_SLOW_FRACTION = 0.3;

function getMiddle(indices: number[]): number {
  return indices[indices.length >> 1] ?? 0;
}

/** Fetches the pages of the near tiles, except during a fling, and keeps the pages of the tiles in use. */
export function useNearPages(store: PageStore | undefined, near: number[], inUse: number[]): void {
  const onChange = useRef<(near: number[]) => void>(noop);
  useEffect(() => {
    if (!store) return;
    let latest: number[] = [];
    let cancelPoll: (() => void) | undefined;
    function pollSoon(): void {
      const before = getMiddle(latest);
      cancelPoll = setTimer(POLL_MS, () => {
        cancelPoll = undefined;
        const isSlow = Math.abs(getMiddle(latest) - before) <= latest.length * MAX_SLOW_FRACTION;
        const shouldFetch = isSlow && !pageQueue().isScrubbing;
        store!.need('viewport', shouldFetch ? latest : []);
        if (!shouldFetch) pollSoon();
      });
    }
    onChange.current = (indices) => {
      latest = indices;
      if (!cancelPoll) pollSoon();
    };
    return () => {
      cancelPoll?.();
      store.need('viewport', []);
    };
  }, [store]);

  useEffect(() => onChange.current(near), [store, near]);
  useEffect(() => {
    // Only keeps pages that are loaded. Holding down Tab must not fetch every page that it passes.
    store?.need(
      'in use',
      inUse.filter((index) => store.items[index]),
    );
  });
}
