// A canvas with the photo's snapshot, above the page and the lightbox. Only its transform and clip-path animate.
import type { Size } from '../../core/visibility/geometry';
import type { Placement } from './placement';

/** A placement in the canvas's own pixels: x, y, two scales, four insets, four horizontal and four vertical radii. */
type Frame = number[];

/** It starts slowly, so that the eye can follow it from the tile. */
const EASING = 'cubic-bezier(.4,0,.2,1)';

/** Most of these undo the browser's styles for a popover, and the page's for a canvas. */
const LAYER_STYLE: Partial<CSSStyleDeclaration> = {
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

function toFrame({ photo, visible, radii }: Placement, size: Size): Frame {
  const [scaleX, scaleY] = [photo.width / size.width, photo.height / size.height];
  const [left, top] = [(visible.left - photo.left) / scaleX, (visible.top - photo.top) / scaleY];
  const [right, bottom] = [size.width - left - visible.width / scaleX, size.height - top - visible.height / scaleY];
  const scaledRadii = [scaleX, scaleY].flatMap((scale) => radii.map((radius) => radius / scale));
  return [photo.left, photo.top, scaleX, scaleY, top, right, bottom, left, ...scaledRadii];
}

function isClipped([, , scale = 1, , ...clipValues]: Frame): boolean {
  return clipValues.some((value) => value * scale > 0.5);
}

function toKeyframe([x, y, scaleX, scaleY, ...clipValues]: Frame, hasClip: boolean): Keyframe {
  const transform = `translate(${x}px,${y}px) scale(${scaleX},${scaleY})`;
  if (!hasClip) return { transform };
  const [insets, horizontalRadii, verticalRadii] = [0, 4, 8].map((from) =>
    clipValues
      .slice(from, from + 4)
      .map((value) => `${value}px`)
      .join(' '),
  );
  return { transform, clipPath: `inset(${insets} round ${horizontalRadii} / ${verticalRadii})` };
}

/** The eased progress after this fraction of the duration. */
function ease(fraction: number): number {
  const effect = new KeyframeEffect(null, null, { duration: 1000, easing: EASING, fill: 'both' });
  new Animation(effect).currentTime = 1000 * fraction;
  return effect.getComputedTiming().progress ?? fraction;
}

function isSameFrame(a: Frame, b: Frame, { width }: Size): boolean {
  const isScale = (index: number): boolean => index === 2 || index === 3;
  return a.every((value, index) => Math.abs(value - b[index]!) * (isScale(index) ? width : 1) < 1);
}

/** Also removes `onfinish`, because the `finish` event may already be queued. */
export function cancelAnimation(animation?: Animation): void {
  if (!animation) return;
  animation.onfinish = null;
  animation.cancel();
}

export class TransitionLayer {
  readonly canvas: HTMLCanvasElement;
  readonly #size: Size;
  #from: Frame;
  #to: Frame;
  #movement?: Animation;
  #fade?: Animation;

  constructor(canvas: HTMLCanvasElement, size: Size, placement: Placement) {
    this.canvas = canvas;
    this.#size = size;
    this.#from = toFrame(placement, size);
    this.#to = this.#from;
    Object.assign(canvas.style, LAYER_STYLE, { width: `${size.width}px`, height: `${size.height}px` });
    canvas.style.backgroundColor ||= 'transparent';
    canvas.ariaHidden = 'true';
    canvas.dataset.lightboxFlyer = '';
  }

  isShown(): boolean {
    return this.canvas.isConnected;
  }

  /** Animates from the current position to `placement`, and stays there. `onArrival` replaces any earlier callback. */
  moveTo(placement: Placement, duration: number, onArrival?: () => void): void {
    this.#bringToFront();
    const to = toFrame(placement, this.#size);
    // Restarting the animation for the same target would stutter.
    if (!this.#movement || !isSameFrame(to, this.#to, this.#size)) this.#animateTo(to, duration);
    const movement = this.#movement!;
    movement.onfinish = onArrival ?? null;
    if (movement.playState === 'finished') onArrival?.();
  }

  fadeTo(opacity: number, duration: number, delay = 0): Animation {
    const from = this.isShown() ? getComputedStyle(this.canvas).opacity : 0;
    cancelAnimation(this.#fade);
    const keyframes = [{ opacity: from }, { opacity }];
    this.#fade = this.canvas.animate(keyframes, { duration, delay, fill: 'both' });
    return this.#fade;
  }

  remove(): void {
    cancelAnimation(this.#movement);
    cancelAnimation(this.#fade);
    this.canvas.remove();
  }

  #animateTo(to: Frame, duration: number): void {
    const progress = ease(this.#movement?.effect?.getComputedTiming().progress ?? 0);
    const from = this.#from.map((value, index) => value + (this.#to[index]! - value) * progress);
    // Without a clip-path, every browser can run the animation off the main thread.
    const hasClip = isClipped(from) || isClipped(to);
    cancelAnimation(this.#movement);
    this.#from = from;
    this.#to = to;
    // WebKitGTK ignores an easing that is given to the whole effect.
    const keyframes = [{ ...toKeyframe(from, hasClip), easing: EASING }, toKeyframe(to, hasClip)];
    this.#movement = this.canvas.animate(keyframes, { duration, fill: 'both' });
  }

  /** Reopens it as a popover, because only the newest element in the top layer is above a modal dialog. */
  #bringToFront(): void {
    const { canvas } = this;
    if (!canvas.isConnected) document.body.append(canvas);
    if (!canvas.togglePopover) return;
    canvas.popover = 'manual';
    canvas.togglePopover(false);
    canvas.togglePopover(true);
  }
}
