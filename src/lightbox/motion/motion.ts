// Lets a photo grow from its picture on the page to its slide, and shrink back.
import { prefersReducedMotion } from '../../core/dom/preferences';
import type { Box } from '../../core/visibility/geometry';
import { isSurelyOnScreen } from '../../core/visibility/scrollers';
import { nameOf } from '../../layout/item';
import { candidatesOf } from '../../markup/candidates';
import { resolveProps, type AcceptedImageProps } from '../../markup/image/image-props';
import { shapeOf } from '../../markup/shape';
import type { LightboxOptions } from '../viewer/library';
import { Flyer } from './flyer';
import { likenessOf, ratioOf } from './likeness';
import { fitted, naturalSizeOf, pictureIn, poseOf, uncut, type Picture } from './pose';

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

function pictureOnScreen(element?: Element | null): Picture | undefined {
  const picture = pictureIn(element);
  const isBroken = picture?.dataset.status === 'error' || (picture?.matches('img') && isBrokenImage(picture));
  return picture && !isBroken && isSurelyOnScreen(picture) && getComputedStyle(picture).visibility === 'visible'
    ? picture
    : undefined;
}

function isBrokenImage(image: Picture): boolean {
  return 'complete' in image && image.complete && image.naturalWidth === 0;
}

/** Where the library will most likely put the photo. It never enlarges one. */
function likelyPlaceOf(item: AcceptedImageProps, ratio: number): Box {
  const props = resolveProps(item);
  const ownWidth = candidatesOf(props.srcSet).at(-1)?.width ?? shapeOf(props).width ?? Infinity;
  const width = Math.min(ownWidth, innerWidth - 2 * SLIDE_PADDING_PX);
  const height = innerHeight - 2 * SLIDE_PADDING_PX;
  return fitted({ left: (innerWidth - width) / 2, top: SLIDE_PADDING_PX, width, height }, ratio, 'contain');
}

interface Flight {
  flyer: Flyer;
  name: string;
  ratio: number;
  place: Box;
}

/** Each lightbox has one, which outlasts a visit, so that a photo can turn round on its way. */
export class Motion {
  #flight?: Flight;
  #hiding?: Animation;

  /** Readies the flight, and returns the pixels that it starts with. Nothing if there is nothing to start from. */
  takeOff(item: AcceptedImageProps, element?: Element | null): HTMLCanvasElement | undefined {
    if (!this.#isShowing(item)) {
      this.stop();
      const picture = pictureOnScreen(element);
      if (picture) this.#prepare(item, [picture]);
    }
    return this.#flight?.flyer.canvas;
  }

  /** While the library is still on its way, there is no slide to measure. */
  growAhead({ grow, fade }: Timing): void {
    const flight = this.#flight;
    flight?.flyer.flyTo(uncut(flight.place), grow);
    flight?.flyer.fadeTo(1, grow ? grow * BLEND : fade);
  }

  growInto(slide: Element | null, { grow, fade }: Timing): void {
    if (!this.#flight) return;
    const { flyer, ratio } = this.#flight;
    const picture = pictureIn(slide);
    if (!picture || !grow) return flyer.isShown() ? flyer.fadeAway(HANDOVER_MS, fade) : this.stop();
    const pose = poseOf(picture, ratio);
    // A slide that has not faded in yet cannot take over.
    const fadeEnd = performance.now() + fade;
    this.#hide(picture);
    flyer.fadeTo(1, grow * BLEND);
    flyer.flyTo(pose, grow, () => {
      this.#hiding?.cancel();
      flyer.fadeAway(HANDOVER_MS, Math.max(0, fadeEnd - performance.now()));
    });
  }

  shrink(
    item: AcceptedImageProps | undefined,
    slide: Element | null,
    element: Element | null | undefined,
    timing: Timing,
  ): void {
    const [from, to] = [pictureIn(slide), pictureOnScreen(element)];
    const isOnItsWay = item && this.#isShowing(item) && (!from || this.#hiding?.playState === 'finished');
    if (!item || !to || !timing.grow || !(from ?? isOnItsWay)) return this.#fadeWithLightbox(timing);
    if (from && !isOnItsWay) {
      this.stop();
      this.#prepare(item, [to, from]);
    }
    const { flyer, ratio } = this.#flight!;
    if (from) this.#hide(from);
    flyer.fadeTo(1, 0);
    flyer.flyTo(poseOf(to, ratio), timing.grow);
    flyer.fadeAway(timing.grow * BLEND, timing.grow * (1 - BLEND));
  }

  /** The reader has gone on to this photo. */
  follow(name: string | undefined): void {
    if (this.#flight && this.#flight.name !== name) this.stop();
  }

  stop(): void {
    this.#hiding?.cancel();
    this.#flight?.flyer.remove();
    this.#flight = undefined;
  }

  #isShowing(item: AcceptedImageProps): boolean {
    return this.#flight?.name === nameOf(item) && this.#flight.flyer.isShown();
  }

  /** It starts where the last of the pictures is. */
  #prepare(item: AcceptedImageProps, pictures: Picture[]): void {
    const ratio = ratioOf(item, pictures.filter(naturalSizeOf).at(-1) ?? pictures.at(-1)!);
    const place = likelyPlaceOf(item, ratio);
    const flyer = new Flyer(likenessOf(item, pictures, place), place, poseOf(pictures.at(-1)!, ratio));
    this.#flight = { flyer, name: nameOf(item), ratio, place };
  }

  #fadeWithLightbox({ fade }: Timing): void {
    if (this.#flight?.flyer.isShown()) this.#flight.flyer.fadeAway(fade);
  }

  /** An animation leaves the styles to React. */
  #hide(picture: Picture): void {
    this.#hiding?.cancel();
    const whole = picture.closest('.yarl__slide_wrapper') ?? picture;
    this.#hiding = whole.animate({ opacity: [0, 0] }, { fill: 'forwards' });
  }
}
