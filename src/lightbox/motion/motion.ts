// Lets a photo grow from its picture on the page to its slide, and shrink back.
import { prefersReducedMotion } from '../../core/dom/preferences';
import type { Box } from '../../core/visibility/geometry';
import { measureIsInViewport } from '../../core/visibility/scrollers';
import { getItemName } from '../../layout/item';
import { parseSrcSet } from '../../markup/candidates';
import { resolveProps, type AcceptedImageProps } from '../../markup/image/image-props';
import { getNaturalSize } from '../../markup/shape';
import type { LightboxOptions } from '../viewer/library';
import { dismiss, Flyer } from './flyer';
import { likenessOf, ratioOf } from './likeness';
import { fitted, naturalSizeOf, pictureIn, poseOf, uncut, type Picture, type Pose } from './pose';

/** In milliseconds. */
export interface Timing {
  fade: number;
  grow: number;
}

/** The library's own defaults. */
const FADE_MS = 250;
const SLIDE_PADDING_PX = 16;
/** The flyer blends with what it leaves or reaches for this share of its flight, as a caption may lie over that. */
const BLEND = 0.15;
const HANDOVER_MS = 120;

export function timingOf({ animation }: LightboxOptions): Timing {
  const fade = animation?.fade ?? FADE_MS;
  return { fade, grow: prefersReducedMotion() ? 0 : (animation?.grow ?? fade) };
}

function isBroken(picture: Picture): boolean {
  return 'complete' in picture && picture.complete && picture.naturalWidth === 0;
}

function pictureOnScreen(element?: Element | null): Picture | undefined {
  const picture = pictureIn(element);
  if (!picture || isBroken(picture) || !measureIsInViewport(picture)) return undefined;
  return getComputedStyle(picture).visibility === 'visible' ? picture : undefined;
}

/** An animation leaves the styles to React. */
function hide(element: Element, timing: KeyframeAnimationOptions): Animation {
  return element.animate({ opacity: [0, 0] }, timing);
}

/** Where the library will most likely put the photo. It never enlarges one. */
function likelyDestinationOf(item: AcceptedImageProps, ratio: number): Box {
  const props = resolveProps(item);
  const ownWidth = parseSrcSet(props.srcSet).at(-1)?.width ?? getNaturalSize(props).width ?? Infinity;
  const width = Math.min(ownWidth, innerWidth - 2 * SLIDE_PADDING_PX);
  const height = innerHeight - 2 * SLIDE_PADDING_PX;
  return fitted({ left: (innerWidth - width) / 2, top: SLIDE_PADDING_PX, width, height }, ratio, 'contain');
}

interface Flight {
  flyer: Flyer;
  name: string;
  ratio: number;
  destination: Box;
  /** The picture on the page. */
  home: Picture;
}

/** Each lightbox has one, which outlasts a visit, so that a photo can turn round on its way. */
export class Motion {
  #flight?: Flight;
  /** The photo shows only once, so its slide and its picture on the page are hidden while it flies. */
  #hiddenSlide?: Animation;
  #hiddenHome?: Animation;

  /** Readies the flight, and returns the pixels that it starts with. Nothing if there is nothing to start from. */
  takeOff(item: AcceptedImageProps, element?: Element | null): HTMLCanvasElement | undefined {
    const home = pictureOnScreen(element);
    if (!this.#isShowing(item)) {
      this.stop();
      if (home) this.#prepare(item, home);
    }
    return this.#flight?.flyer.canvas;
  }

  /** While the library is still on its way, there is no slide to measure. */
  growAhead(timing: Timing): void {
    if (this.#flight) this.#grow(this.#flight, uncut(this.#flight.destination), timing);
  }

  growInto(slide: Element | null, timing: Timing): void {
    const [flight, picture] = [this.#flight, pictureIn(slide)];
    if (!flight || !picture || !timing.grow) return this.#fadeAway(HANDOVER_MS, timing.fade);
    // A slide that has not faded in yet cannot take over.
    const fadeEnd = performance.now() + timing.fade;
    this.#hideSlide(picture);
    this.#grow(flight, poseOf(picture, flight.ratio), timing, () => {
      this.#showSlide();
      this.#fadeAway(HANDOVER_MS, Math.max(0, fadeEnd - performance.now()));
    });
  }

  /** `slide` is missing if the library has not come. */
  shrink(
    item: AcceptedImageProps | undefined,
    element: Element | null | undefined,
    timing: Timing,
    slide?: Element | null,
  ): void {
    const [picture, home] = [pictureIn(slide), pictureOnScreen(element)];
    if (!item || !home || !timing.grow) return this.#fadeAway(timing.fade);
    const isOnItsWay = this.#isShowing(item) && (!picture || this.#hiddenSlide);
    if (!isOnItsWay) {
      this.stop();
      if (picture) this.#prepare(item, home, picture);
    }
    if (!this.#flight) return;

    const { flyer, ratio } = this.#flight;
    const blend = timing.grow * BLEND;
    if (picture) this.#hideSlide(picture);
    flyer.flyTo(poseOf(home, ratio), timing.grow);
    flyer.fadeTo(1, 0);
    // The slide stays hidden, as the lightbox may take longer to fade.
    this.#hiddenSlide = undefined;
    // One waits for the other, as a busy page plays some animations late, and would then show neither.
    this.#hideHome(home, { duration: timing.grow - blend }).onfinish = () => this.#fadeAway(blend);
  }

  /** The reader has gone on to this photo. */
  follow(name: string | undefined): void {
    if (this.#flight?.name !== name) this.stop();
  }

  stop(): void {
    this.#showSlide();
    dismiss(this.#hiddenHome);
    this.#hiddenHome = undefined;
    this.#flight?.flyer.remove();
    this.#flight = undefined;
  }

  #isShowing(item: AcceptedImageProps): boolean {
    return this.#flight?.name === getItemName(item) && this.#flight.flyer.isShown();
  }

  #prepare(item: AcceptedImageProps, home: Picture, start = home): void {
    const sharpest = naturalSizeOf(start) ? start : home;
    const ratio = ratioOf(item, sharpest);
    const destination = likelyDestinationOf(item, ratio);
    const flyer = new Flyer(likenessOf(item, sharpest, destination), destination, poseOf(start, ratio));
    this.#flight = { flyer, name: getItemName(item), ratio, destination, home };
  }

  #grow({ flyer, home }: Flight, pose: Pose, { grow, fade }: Timing, onArrival?: () => void): void {
    if (this.#hiddenHome) this.#hiddenHome.onfinish = null;
    const fadeIn = flyer.fadeTo(1, grow ? grow * BLEND : fade);
    if (grow) fadeIn.onfinish = () => this.#hideHome(home, { fill: 'forwards' });
    flyer.flyTo(pose, grow, onArrival);
  }

  #fadeAway(duration: number, delay?: number): void {
    const flyer = this.#flight?.flyer;
    if (!flyer?.isShown()) return this.stop();
    flyer.fadeTo(0, duration, delay).onfinish = () => this.stop();
  }

  #hideHome(home: Picture, timing: KeyframeAnimationOptions): Animation {
    dismiss(this.#hiddenHome);
    this.#hiddenHome = hide(home, timing);
    return this.#hiddenHome;
  }

  #hideSlide(picture: Picture): void {
    this.#showSlide();
    this.#hiddenSlide = hide(picture.closest('.yarl__slide_wrapper') ?? picture, { fill: 'forwards' });
  }

  #showSlide(): void {
    this.#hiddenSlide?.cancel();
    this.#hiddenSlide = undefined;
  }
}
