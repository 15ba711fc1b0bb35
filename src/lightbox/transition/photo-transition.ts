// Animates a photo from its position on the page to its slide, and back.
import { prefersReducedMotion } from '../../core/dom/preferences';
import type { Box } from '../../core/visibility/geometry';
import { measureIsInViewport } from '../../core/visibility/scrollers';
import { getItemName } from '../../layout/item';
import { parseSrcSet } from '../../markup/candidates';
import { resolveProps, type LazyImageProps } from '../../markup/image/image-props';
import { getNaturalSize } from '../../markup/natural-size';
import type { LightboxOptions } from '../viewer/library';
import { cancelAnimation, TransitionLayer } from './layer';
import { captureSnapshot, measurePhotoRatio } from './snapshot';
import {
  fitBox,
  readNaturalSize,
  findLargestMedia,
  measurePlacement,
  unclipped,
  type MediaElement,
  type Placement,
} from './placement';

/** In milliseconds. */
export interface Durations {
  fade: number;
  grow: number;
}

/** The defaults of yet-another-react-lightbox. */
const FADE_MS = 250;
const SLIDE_PADDING_PX = 16;
/** The layer cross-fades with the page for this fraction of the duration, as a caption may cover the image there. */
const BLEND_FRACTION = 0.15;
const CROSSFADE_MS = 120;

export function getDurations({ animation }: LightboxOptions): Durations {
  const fade = animation?.fade ?? FADE_MS;
  return { fade, grow: prefersReducedMotion() ? 0 : (animation?.grow ?? fade) };
}

function isBroken(media: MediaElement): boolean {
  return 'complete' in media && media.complete && media.naturalWidth === 0;
}

function findVisibleMedia(element?: Element | null): MediaElement | undefined {
  const media = findLargestMedia(element);
  if (!media || isBroken(media) || !measureIsInViewport(media)) return undefined;
  return getComputedStyle(media).visibility === 'visible' ? media : undefined;
}

/** Uses an animation, so that the inline styles, which React owns, stay untouched. */
function hide(element: Element, durations: KeyframeAnimationOptions): Animation {
  return element.animate({ opacity: [0, 0] }, durations);
}

/** Where the lightbox library will probably put the photo. It never enlarges one. */
function estimateSlideBox(item: LazyImageProps, ratio: number): Box {
  const props = resolveProps(item);
  const ownWidth = parseSrcSet(props.srcSet).at(-1)?.width ?? getNaturalSize(props).width ?? Infinity;
  const width = Math.min(ownWidth, innerWidth - 2 * SLIDE_PADDING_PX);
  const height = innerHeight - 2 * SLIDE_PADDING_PX;
  return fitBox({ left: (innerWidth - width) / 2, top: SLIDE_PADDING_PX, width, height }, ratio, 'contain');
}

interface ActiveTransition {
  layer: TransitionLayer;
  name: string;
  ratio: number;
  destination: Box;
  /** The image or video on the page. */
  origin: MediaElement;
}

/** One for each lightbox. It outlives an opening, so that the animation can reverse halfway. */
export class PhotoTransition {
  #active?: ActiveTransition;
  /** The slide and the image on the page are hidden during the animation, so that the photo shows only once. */
  #hiddenSlide?: Animation;
  #hiddenOrigin?: Animation;

  /** Prepares the animation, and returns its snapshot. Undefined if no image is visible to start from. */
  prepare(item: LazyImageProps, element?: Element | null): HTMLCanvasElement | undefined {
    const origin = findVisibleMedia(element);
    if (!this.#isShowing(item)) {
      this.stop();
      if (origin) this.#createLayer(item, origin);
    }
    return this.#active?.layer.canvas;
  }

  /** Grows to an estimated box, because there is no slide to measure until the lightbox library has loaded. */
  growWithoutSlide(durations: Durations): void {
    if (this.#active) this.#grow(this.#active, unclipped(this.#active.destination), durations);
  }

  growInto(slide: Element | null, durations: Durations): void {
    const [active, media] = [this.#active, findLargestMedia(slide)];
    if (!active || !media || !durations.grow) return this.#fadeOut(CROSSFADE_MS, durations.fade);
    // The layer must stay until the slide has faded in.
    const fadeEnd = performance.now() + durations.fade;
    this.#hideSlide(media);
    this.#grow(active, measurePlacement(media, active.ratio), durations, () => {
      this.#showSlide();
      this.#fadeOut(CROSSFADE_MS, Math.max(0, fadeEnd - performance.now()));
    });
  }

  /** `slide` is undefined if the lightbox library has not loaded. */
  shrink(
    item: LazyImageProps | undefined,
    element: Element | null | undefined,
    durations: Durations,
    slide?: Element | null,
  ): void {
    const [media, origin] = [findLargestMedia(slide), findVisibleMedia(element)];
    if (!item || !origin || !durations.grow) return this.#fadeOut(durations.fade);
    const isMoving = this.#isShowing(item) && (!media || this.#hiddenSlide);
    if (!isMoving) {
      this.stop();
      if (media) this.#createLayer(item, origin, media);
    }
    if (!this.#active) return;

    const { layer, ratio } = this.#active;
    const blend = durations.grow * BLEND_FRACTION;
    if (media) this.#hideSlide(media);
    layer.moveTo(measurePlacement(origin, ratio), durations.grow);
    layer.fadeTo(1, 0);
    // Forgets the animation without cancelling it. The slide must stay hidden while the lightbox fades out.
    this.#hiddenSlide = undefined;
    // Chained, because a busy page starts some animations late, and neither copy of the photo would show.
    this.#hideOrigin(origin, { duration: durations.grow - blend }).onfinish = () => this.#fadeOut(blend);
  }

  /** Call it with the open photo's name. It stops an animation of any other photo. */
  follow(name: string | undefined): void {
    if (this.#active?.name !== name) this.stop();
  }

  stop(): void {
    this.#showSlide();
    cancelAnimation(this.#hiddenOrigin);
    this.#hiddenOrigin = undefined;
    this.#active?.layer.remove();
    this.#active = undefined;
  }

  #isShowing(item: LazyImageProps): boolean {
    return this.#active?.name === getItemName(item) && this.#active.layer.isShown();
  }

  #createLayer(item: LazyImageProps, origin: MediaElement, start = origin): void {
    const sharpest = readNaturalSize(start) ? start : origin;
    const ratio = measurePhotoRatio(item, sharpest);
    const destination = estimateSlideBox(item, ratio);
    const layer = new TransitionLayer(
      captureSnapshot(item, sharpest, destination),
      destination,
      measurePlacement(start, ratio),
    );
    this.#active = { layer, name: getItemName(item), ratio, destination, origin };
  }

  #grow(
    { layer, origin }: ActiveTransition,
    placement: Placement,
    { grow, fade }: Durations,
    onArrival?: () => void,
  ): void {
    if (this.#hiddenOrigin) this.#hiddenOrigin.onfinish = null;
    const fadeIn = layer.fadeTo(1, grow ? grow * BLEND_FRACTION : fade);
    if (grow) fadeIn.onfinish = () => this.#hideOrigin(origin, { fill: 'forwards' });
    layer.moveTo(placement, grow, onArrival);
  }

  #fadeOut(duration: number, delay?: number): void {
    const layer = this.#active?.layer;
    if (!layer?.isShown()) return this.stop();
    layer.fadeTo(0, duration, delay).onfinish = () => this.stop();
  }

  #hideOrigin(origin: MediaElement, durations: KeyframeAnimationOptions): Animation {
    cancelAnimation(this.#hiddenOrigin);
    this.#hiddenOrigin = hide(origin, durations);
    return this.#hiddenOrigin;
  }

  #hideSlide(media: MediaElement): void {
    this.#showSlide();
    this.#hiddenSlide = hide(media.closest('.yarl__slide_wrapper') ?? media, { fill: 'forwards' });
  }

  #showSlide(): void {
    this.#hiddenSlide?.cancel();
    this.#hiddenSlide = undefined;
  }
}
