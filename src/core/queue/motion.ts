import { gapToScreen, type Box, type Size } from '../visibility/geometry';

/**
 * `paused` is one still frame, and `resting` is two. A script that scrolls may run before us in one frame and after
 * us in the next, which looks like a stop and is none.
 */
export type Pace = 'unknown' | 'moving' | 'paused' | 'resting';

/** How an element lies and moves against the screen. Distances are in pixels. */
export interface Movement {
  pace: Pace;
  /** Pixels per millisecond. */
  speed: number;
  /** Distance from the screen. */
  gap: number;
  /** How far it can go on in its last direction before it is past the screen. Below zero it was left behind. */
  runway: number;
}

interface Step {
  right: number;
  down: number;
}

function runwayOf(box: Box, screen: Size, heading: Step | undefined): number {
  if (!heading) return screen.height;
  if (Math.abs(heading.right) > Math.abs(heading.down)) {
    return heading.right < 0 ? box.left + box.width : screen.width - box.left;
  }
  return heading.down < 0 ? box.top + box.height : screen.height - box.top;
}

/** Follows an element's box and not the page's scroll, so that scrollers, carousels and transforms all look the same. */
export class Motion implements Movement {
  #box: Box;
  pace: Pace = 'unknown';
  gap = 0;
  runway = 0;
  /** The last step. It outlasts a stop, so that what was passed stays behind. */
  #heading?: Step;

  constructor(
    box: Box,
    screen: Size,
    public speed: number,
  ) {
    this.#box = box;
    this.#locate(box, screen);
  }

  /** Takes the box of a new frame, `elapsed` milliseconds after the last. */
  sample(box: Box, screen: Size, elapsed: number): void {
    const step = { right: box.left - this.#box.left, down: box.top - this.#box.top };
    const distance = Math.hypot(step.right, step.down);
    if (distance > 0) {
      // A jump, a reorder or a filter says nothing of where the reader goes next.
      const isJump = distance >= screen.height && this.speed === 0;
      this.#heading = isJump ? undefined : step;
      this.speed = distance / elapsed;
      this.pace = 'moving';
    } else if (this.pace === 'paused' || this.pace === 'resting') {
      this.speed = 0;
      this.pace = 'resting';
    } else {
      this.pace = 'paused';
    }
    this.#locate(box, screen);
  }

  #locate(box: Box, screen: Size): void {
    this.#box = box;
    this.gap = gapToScreen(box, screen);
    this.runway = runwayOf(box, screen, this.#heading);
  }
}

/** Single frames are too uneven to show a trend. */
const TREND_MS = 100;

/** Follows how quickly a scroll is slowing down. */
export class Braking {
  /** The share of its speed that it loses each millisecond. */
  rate = 0;
  #lastSpeed = 0;
  #distance = 0;
  #duration = 0;

  sample(speed: number, elapsed: number): void {
    this.#distance += speed * elapsed;
    this.#duration += elapsed;
    if (this.#duration < TREND_MS) return;
    const meanSpeed = this.#distance / this.#duration;
    const isSlowing = meanSpeed > 0 && meanSpeed < this.#lastSpeed;
    this.rate = isSlowing ? Math.log(this.#lastSpeed / meanSpeed) / this.#duration : 0;
    this.#lastSpeed = meanSpeed;
    this.#distance = 0;
    this.#duration = 0;
  }
}
