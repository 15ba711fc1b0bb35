import { useEffect, useState, type DOMAttributes, type PointerEvent, type RefObject } from 'react';
import { listenTo } from '../../../core/dom/events';
import type { ScrollPosition, SectionScroller } from './section-scroller';

/** In pixels along the rail. */
const SNAP = 3;

interface Drag {
  pointerId: number;
  /** From the thumb's centre to where it was grabbed, so that it does not jump under the finger. */
  grabOffset: number;
  /** The rail keeps its length until the drag ends, or it would move under the pointer. */
  rail: ScrollPosition['rail'];
}

export interface PointerState {
  /** Where on the rail the pointer is, from 0 to 1. */
  fraction?: number;
  drag?: Drag;
  handlers: DOMAttributes<HTMLElement>;
}

/** Hovering and dragging, with a mouse or a finger. */
export function usePointer(sections: SectionScroller, position: ScrollPosition): PointerState {
  const [fraction, setFraction] = useState<number>();
  const [drag, setDrag] = useState<Drag>();

  function measureFraction({ clientY, currentTarget }: PointerEvent, grabOffset = 0): number {
    const { top, height } = currentTarget.getBoundingClientRect();
    return Math.max(0, Math.min(1, (clientY - grabOffset - top) / height));
  }

  function follow(event: PointerEvent, { grabOffset, rail }: Drag): void {
    const next = measureFraction(event, grabOffset);
    setFraction(next);
    sections.goToFraction(next, SNAP / rail.height);
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || drag) return;
    const isOnThumb = (event.target as Element).matches('[data-scrubber=thumb]');
    const { top, height } = event.currentTarget.getBoundingClientRect();
    const grabOffset = isOnThumb ? event.clientY - top - position.fraction * height : 0;
    const started = { pointerId: event.pointerId, grabOffset, rail: position.rail };
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag(started);
    if (isOnThumb) setFraction(undefined);
    else follow(event, started);
  }

  function onPointerMove(event: PointerEvent): void {
    if (!drag) setFraction(measureFraction(event));
    else if (event.pointerId === drag.pointerId) follow(event, drag);
  }

  function onLostPointerCapture({ pointerId, target, currentTarget }: PointerEvent): void {
    // A touch is first captured by the child that it hit. Losing that capture does not end the drag.
    if (pointerId !== drag?.pointerId || target !== currentTarget) return;
    setDrag(undefined);
    setFraction(undefined);
    sections.stopScrubbing();
  }

  const onPointerLeave = (): void => setFraction(undefined);
  return { fraction, drag, handlers: { onPointerDown, onPointerMove, onLostPointerCapture, onPointerLeave } };
}

/** A wheel over a fixed element scrolls the page, not the scroller around it, so we forward the event. */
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
