import { useEffect, useState, type RefObject } from 'react';
import { setTimer, listenTo } from '../../../core/dom/events';
import { onResize } from '../../../core/dom/resize';
import { noop, combineCleanups } from '../../../core/dom/undo';
import type { Block } from '../../../layout/outline';
import { onScrollAround } from '../scrolling';
import type { Titles } from './marks';
import { Track, type Reading } from './track';

/** So long after the page has stopped, the thumb can still be caught. */
const LINGER_MS = 1500;

export interface Following extends Reading {
  track: Track;
  /** Those of the sections that were measured. */
  titles: Titles;
  isMoving: boolean;
  /** Reads again, after a step that may not have scrolled. */
  refresh: () => void;
}

/** Follows the page. There is nothing until the gallery has been measured. */
export function useTrack(element: RefObject<HTMLElement | null>, blocks: Block[]): Following | undefined {
  const [following, setFollowing] = useState<Following>();
  useEffect(() => {
    const gallery = element.current!;
    const { ownerDocument } = gallery;
    const track = new Track(gallery);
    const titles = blocks.map(({ section }) => section);
    let isMoving = false;
    let cancelLinger = noop;
    const refresh = (): void => setFollowing({ ...track.read(), track, titles, isMoving, refresh });

    function survey(): void {
      track.survey();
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

    survey();
    return combineCleanups(
      onScrollAround(gallery, onScroll),
      listenTo(ownerDocument.defaultView!, { resize: survey }),
      ...[gallery, track.scroller ?? ownerDocument.body].map((each) => onResize(each, survey)),
      () => cancelLinger(),
      track.rest,
    );
  }, [element, blocks]);
  return following;
}
