// A photo's likeness, above the page and the lightbox. It has one size, and only its transform and its clip change.
import type { Size } from '../../core/visibility/geometry';
import type { Pose } from './pose';

/** A pose in the flyer's own pixels: x, y, two scales, four insets, and four radii across and down. */
type Frame = number[];

/** It starts slowly, so that the eye can follow it from the tile. */
const EASING = 'cubic-bezier(.4,0,.2,1)';

/** Most of these undo the browser's styles for a popover, and the page's for a canvas. */
const ABOVE_ALL: Partial<CSSStyleDeclaration> = {
  position: 'fixed',
  inset: '0 auto auto 0',
  zIndex: '2147483647',
  display: 'block',
  maxWidth: 'none',
  maxHeight: 'none',
  margin: '0',
  padding: '0',
  border: '0',
  opacity: '0',
  transformOrigin: '0 0',
  pointerEvents: 'none',
};

function frameOf({ photo, visible, radii }: Pose, size: Size): Frame {
  const [scaleX, scaleY] = [photo.width / size.width, photo.height / size.height];
  const [left, top] = [(visible.left - photo.left) / scaleX, (visible.top - photo.top) / scaleY];
  const [right, bottom] = [size.width - left - visible.width / scaleX, size.height - top - visible.height / scaleY];
  const scaledRadii = [scaleX, scaleY].flatMap((scale) => radii.map((radius) => radius / scale));
  return [photo.left, photo.top, scaleX, scaleY, top, right, bottom, left, ...scaledRadii];
}

function isCut([, , scale = 1, , ...cuts]: Frame): boolean {
  return cuts.some((cut) => cut * scale > 0.5);
}

function keyframeOf([x, y, scaleX, scaleY, ...cuts]: Frame, hasClip: boolean): Keyframe {
  const transform = `translate(${x}px,${y}px) scale(${scaleX},${scaleY})`;
  if (!hasClip) return { transform };
  const [insets, across, down] = [0, 4, 8].map((from) =>
    cuts
      .slice(from, from + 4)
      .map((cut) => `${cut}px`)
      .join(' '),
  );
  return { transform, clipPath: `inset(${insets} round ${across} / ${down})` };
}

/** How much of the way lies behind after this share of the time. */
function eased(share: number): number {
  const effect = new KeyframeEffect(null, null, { duration: 1000, easing: EASING, fill: 'both' });
  new Animation(effect).currentTime = 1000 * share;
  return effect.getComputedTiming().progress ?? share;
}

function isAlike(a: Frame, b: Frame, { width }: Size): boolean {
  const isScale = (index: number): boolean => index === 2 || index === 3;
  return a.every((value, index) => Math.abs(value - b[index]!) * (isScale(index) ? width : 1) < 1);
}

/** Its `finish` event may be on its way already. */
export function dismiss(animation?: Animation): void {
  if (!animation) return;
  animation.onfinish = null;
  animation.cancel();
}

export class Flyer {
  readonly canvas: HTMLCanvasElement;
  readonly #size: Size;
  #from: Frame;
  #to: Frame;
  #flight?: Animation;
  #fade?: Animation;

  constructor(canvas: HTMLCanvasElement, size: Size, pose: Pose) {
    this.canvas = canvas;
    this.#size = size;
    this.#from = frameOf(pose, size);
    this.#to = this.#from;
    Object.assign(canvas.style, ABOVE_ALL, { width: `${size.width}px`, height: `${size.height}px` });
    canvas.style.backgroundColor ||= 'transparent';
    canvas.ariaHidden = 'true';
    canvas.dataset.lightboxFlyer = '';
  }

  isShown(): boolean {
    return this.canvas.isConnected;
  }

  /** Turns to the pose from wherever it is, and stays there. `onArrival` replaces any earlier one. */
  flyTo(pose: Pose, duration: number, onArrival?: () => void): void {
    this.#raise();
    const to = frameOf(pose, this.#size);
    // Starting anew for the same place would be a stutter.
    if (!this.#flight || !isAlike(to, this.#to, this.#size)) this.#turnTo(to, duration);
    const flight = this.#flight!;
    flight.onfinish = onArrival ?? null;
    if (flight.playState === 'finished') onArrival?.();
  }

  fadeTo(opacity: number, duration: number, delay = 0): Animation {
    const from = this.isShown() ? getComputedStyle(this.canvas).opacity : 0;
    dismiss(this.#fade);
    const keyframes = [{ opacity: from }, { opacity }];
    this.#fade = this.canvas.animate(keyframes, { duration, delay, fill: 'both' });
    return this.#fade;
  }

  remove(): void {
    dismiss(this.#flight);
    dismiss(this.#fade);
    this.canvas.remove();
  }

  #turnTo(to: Frame, duration: number): void {
    const progress = eased(this.#flight?.effect?.getComputedTiming().progress ?? 0);
    const from = this.#from.map((value, index) => value + (this.#to[index]! - value) * progress);
    // With no clip, every browser can play it off the main thread.
    const hasClip = isCut(from) || isCut(to);
    dismiss(this.#flight);
    this.#from = from;
    this.#to = to;
    // WebKitGTK ignores an easing that is given to the whole effect.
    const keyframes = [{ ...keyframeOf(from, hasClip), easing: EASING }, keyframeOf(to, hasClip)];
    this.#flight = this.canvas.animate(keyframes, { duration, fill: 'both' });
  }

  /** Only the newest popover is above a modal dialog. */
  #raise(): void {
    const { canvas } = this;
    if (!canvas.isConnected) document.body.append(canvas);
    if (!canvas.togglePopover) return;
    canvas.popover = 'manual';
    canvas.togglePopover(false);
    canvas.togglePopover(true);
  }
}
