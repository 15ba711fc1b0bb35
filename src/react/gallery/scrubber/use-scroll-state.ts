import { useEffect, useState, type RefObject } from 'react';
import { setTimer, listenTo } from '../../../core/dom/events';
import { onResize } from '../../../core/dom/resize';
import { noop, combineCleanups } from '../../../core/dom/cleanup';
import type { Block } from '../../../layout/outline';
import { onAncestorScroll } from '../scrolling';
import type { Titles } from './marks';
import { SectionScroller, type ScrollPosition } from './section-scroller';

/** The thumb can still be grabbed for this long after scrolling stops. */
const LINGER_MS = 1500;

export interface ScrollState extends ScrollPosition {
  sections: SectionScroller;
  /** The titles of the sections that were measured. */
  titles: Titles;
  isMoving: boolean;
  /** Measures again, after a key press that may not have scrolled. */
  refresh: () => void;
}

/** Follows the scroll position. Undefined until the gallery has been measured. */
export function useScrollState(element: RefObject<HTMLElement | null>, blocks: Block[]): ScrollState | undefined {
  const [scrollState, setScrollState] = useState<ScrollState>();
  useEffect(() => {
    const gallery = element.current!;
    const { ownerDocument } = gallery;
    const sections = new SectionScroller(gallery);
    const titles = blocks.map(({ section }) => section);
    let isMoving = false;
    let cancelLinger = noop;
    const refresh = (): void => setScrollState({ ...sections.measurePosition(), sections, titles, isMoving, refresh });

    function measureSections(): void {
      sections.measureSections();
      refresh();
    }
    function onScroll(): void {
      isMoving = true;
      cancelLinger();
      cancelLinger = setTimer(LINGER_MS, () => {
        isMoving = false;
        refresh();
      });
      refresh();
    }

    measureSections();
    return combineCleanups(
      onAncestorScroll(gallery, onScroll),
      listenTo(ownerDocument.defaultView!, { resize: measureSections }),
      ...[gallery, sections.scroller ?? ownerDocument.body].map((each) => onResize(each, measureSections)),
      () => cancelLinger(),
      sections.stopScrubbing,
    );
  }, [element, blocks]);
  return scrollState;
}
