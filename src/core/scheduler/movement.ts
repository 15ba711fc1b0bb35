import { gapToViewport, type Box, type Size } from '../visibility/geometry';

/**
 * `paused` is one frame without movement, and `resting` is two. One is not enough: a script that scrolls may run before
 * us in one frame and after us in the next, which looks like a stop.
 */
export type MovementState = 'unknown' | 'moving' | 'paused' | 'resting';

/** An element's position and movement relative to the viewport. Distances are in pixels. */
export interface Movement {
  state: MovementState;
  /** Pixels per millisecond. */
  speed: number;
  /** Distance from the viewport. */
  gap: number;
  /** How far it can move in its last direction before it has passed the viewport. Negative once it has. */
  remainingTravel: number;
}

interface Displacement {
  x: number;
  y: number;
}

function getRemainingTravel(box: Box, viewport: Size, direction: Displacement | undefined): number {
  if (!direction) return viewport.height;
  if (Math.abs(direction.x) > Math.abs(direction.y)) {
    return direction.x < 0 ? box.left + box.width : viewport.width - box.left;
  }
  return direction.y < 0 ? box.top + box.height : viewport.height - box.top;
}

/** Tracks an element's box instead of scroll events, so that it also works for carousels and transforms. */
export class MovementTracker implements Movement {
  #box: Box;
  state: MovementState = 'unknown';
  gap = 0;
  remainingTravel = 0;
  /** The last displacement. It is kept after a stop, so that what was scrolled past still counts as behind. */
  #direction?: Displacement;

  constructor(
    box: Box,
    viewport: Size,
    public speed: number,
  ) {
    this.#box = box;
    this.#locate(box, viewport);
  }

  /** Takes the box of a new frame, `elapsed` milliseconds after the last. */
  sample(box: Box, viewport: Size, elapsed: number): void {
    const step = { x: box.left - this.#box.left, y: box.top - this.#box.top };
    const distance = Math.hypot(step.x, step.y);
    if (distance > 0) {
      // A jump, a reorder or a filter does not predict where the user scrolls next.
      const isJump = distance >= viewport.height && this.speed === 0;
      this.#direction = isJump ? undefined : step;
      this.speed = distance / elapsed;
      this.state = 'moving';
    } else if (this.state === 'paused' || this.state === 'resting') {
      this.speed = 0;
      this.state = 'resting';
    } else {
      this.state = 'paused';
    }
    this.#locate(box, viewport);
  }

  #locate(box: Box, viewport: Size): void {
    this.#box = box;
    this.gap = gapToViewport(box, viewport);
    this.remainingTravel = getRemainingTravel(box, viewport, this.#direction);
  }
}

/** Single frames are too uneven to show a trend. */
const TREND_MS = 100;

/** Follows how quickly a scroll is slowing down. */
export class Deceleration {
  /** The fraction of its speed that it loses each millisecond. */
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
