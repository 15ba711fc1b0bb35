import { boxOf, gapToScreen, type Box } from './geometry';
import type { Download } from './policy';

export interface Moving extends Pick<Download, 'gap' | 'runway' | 'speed' | 'resting'> {
  box?: Box;
  /** It did not move in the last frame. */
  paused?: boolean;
  /** The last movement, right and down. It outlasts a stop, so that what was passed stays behind. */
  heading?: [number, number];
}

/**
 * Updates an element's place and, given the time since its last sample, its speed. Sampling the element and not
 * the page makes nested scrollers, carousels and transforms all look the same.
 */
export function sample(item: Moving, element: Element, elapsed: number): void {
  const box = boxOf(element);
  const { innerWidth: width, innerHeight: height } = element.ownerDocument.defaultView ?? window;
  if (item.box && elapsed) {
    const moved: [number, number] = [box.left - item.box.left, box.top - item.box.top];
    const distance = Math.hypot(...moved);
    // A jump, a reorder or a filter says nothing of where the reader goes next.
    if (distance) item.heading = distance < height || item.speed ? moved : undefined;
    // One still frame is no stop: a script that scrolls may run before this in one frame and after it in the next.
    item.resting = !distance && item.paused;
    item.paused = !distance;
    if (distance || item.resting) item.speed = distance / elapsed;
  }
  if (elapsed || !item.box) item.box = box;
  const [right, down] = item.heading ?? [0, 0];
  const [step, start, length, screen] =
    Math.abs(right) > Math.abs(down) ? [right, box.left, box.width, width] : [down, box.top, box.height, height];
  item.gap = gapToScreen(box, width, height);
  item.runway = step ? (step < 0 ? start + length : screen - start) : height;
}
