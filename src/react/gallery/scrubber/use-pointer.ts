import { useEffect, useState, type DOMAttributes, type PointerEvent, type RefObject } from 'react';
import { listenTo } from '../../../core/dom/events';
import type { Reading, Track } from './track';

/** Pixels of the rail. */
const SNAP = 3;

interface Drag {
  pointerId: number;
  /** From the thumb's middle to where it was caught, so that it does not jump under a finger. */
  grip: number;
  /** The rail keeps its length until the drag ends, or it would move under the pointer. */
  rail: Reading['rail'];
}

export interface Pointing {
  /** Where on the rail the pointer is, from 0 to 1. */
  share?: number;
  drag?: Drag;
  handlers: DOMAttributes<HTMLElement>;
}

/** Hovering and dragging, with a mouse or a finger. */
export function usePointer(track: Track, reading: Reading): Pointing {
  const [share, setShare] = useState<number>();
  const [drag, setDrag] = useState<Drag>();

  function shareOf({ clientY, currentTarget }: PointerEvent, grip = 0): number {
    const { top, height } = currentTarget.getBoundingClientRect();
    return Math.max(0, Math.min(1, (clientY - grip - top) / height));
  }

  function follow(event: PointerEvent, { grip, rail }: Drag): void {
    const next = shareOf(event, grip);
    setShare(next);
    track.goToShare(next, SNAP / rail.height);
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || drag) return;
    const isOnThumb = (event.target as Element).matches('[data-scrubber=thumb]');
    const { top, height } = event.currentTarget.getBoundingClientRect();
    const grip = isOnThumb ? event.clientY - top - reading.share * height : 0;
    const started = { pointerId: event.pointerId, grip, rail: reading.rail };
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag(started);
    if (isOnThumb) setShare(undefined);
    else follow(event, started);
  }

  function onPointerMove(event: PointerEvent): void {
    if (!drag) setShare(shareOf(event));
    else if (event.pointerId === drag.pointerId) follow(event, drag);
  }

  function onLostPointerCapture({ pointerId, target, currentTarget }: PointerEvent): void {
    // A finger is captured first by the part that it has touched.
    if (pointerId !== drag?.pointerId || target !== currentTarget) return;
    setDrag(undefined);
    setShare(undefined);
    track.rest();
  }

  const onPointerLeave = (): void => setShare(undefined);
  return { share, drag, handlers: { onPointerDown, onPointerMove, onLostPointerCapture, onPointerLeave } };
}

/** A wheel over a fixed box would turn the page, and not the scroller that the box is in. */
export function useWheel(box: RefObject<Element | null>, scroller?: Element): void {
  useEffect(() => {
    if (!scroller) return;
    return listenTo(box.current!, {
      wheel(event) {
        const { deltaY, ctrlKey } = event as WheelEvent;
        if (ctrlKey) return;
        event.preventDefault();
        scroller.scrollBy({ top: deltaY, behavior: 'instant' });
      },
    });
  }, [box, scroller]);
}
