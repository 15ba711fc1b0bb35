import { useEffect, useRef } from 'react';
import { setTimer } from '../../../core/dom/events';
import { noop } from '../../../core/dom/undo';
import { pageQueue } from '../../../core/queue/page-queue';
import type { PageStore } from './page-store';

const LOOK_MS = 80;
/** Between two looks, a reader who means to see anything passes less than this share of the near tiles. */
const READING_SHARE = 0.3;

function middleOf(indices: number[]): number {
  return indices[indices.length >> 1] ?? 0;
}

/** Fetches the pages of the near tiles, but not while the reader flings past them, and keeps those of tiles in use. */
export function useNearPages(store: PageStore | undefined, near: number[], inUse: number[]): void {
  const onChange = useRef<(near: number[]) => void>(noop);
  useEffect(() => {
    if (!store) return;
    let latest: number[] = [];
    let cancelLook: (() => void) | undefined;
    function lookSoon(): void {
      const before = middleOf(latest);
      cancelLook = setTimer(LOOK_MS, () => {
        cancelLook = undefined;
        const isSlow = Math.abs(middleOf(latest) - before) <= latest.length * READING_SHARE;
        const isReading = isSlow && !pageQueue().isScrubbing;
        store!.need('screen', isReading ? latest : []);
        if (!isReading) lookSoon();
      });
    }
    onChange.current = (indices) => {
      latest = indices;
      if (!cancelLook) lookSoon();
    };
    return () => {
      cancelLook?.();
      store.need('screen', []);
    };
  }, [store]);

  useEffect(() => onChange.current(near), [store, near]);
  useEffect(() => {
    // Only what is there is kept. A held Tab key must not fetch each page that it passes.
    store?.need(
      'use',
      inUse.filter((index) => store.items[index]),
    );
  });
}
