// Holds an image's box roughly, while its blank has not loaded or where a Content Security Policy forbids the blank.
import type { Styles } from '../../../markup/placeholder';
import { intrinsicSizeStyles } from '../../../markup/image/served-styles';
import type { Shape } from '../../../markup/shape';
import { Overlay } from '../../dom/overlay';
import { hasLayout } from '../../dom/preferences';
import { browsersAnswer, hasFinished } from './answers';

const holders = new WeakMap<HTMLImageElement, Overlay>();

/** A broken image would be as large as its alt text, and ignore the ratio of its attributes. */
function containmentStyles(image: HTMLImageElement, shape: Shape, isBroken: boolean): Styles {
  if (!shape.ratio) return {};
  const contained = { ...intrinsicSizeStyles(shape), contain: 'size' };
  if (!isBroken) return contained;
  return { ...contained, aspectRatio: image.style.aspectRatio || String(shape.ratio), overflow: 'hidden' };
}

export function releaseSpace(image: HTMLImageElement): void {
  holders.get(image)?.clear();
}

/** Returns false while the blank is still loading. */
export function holdSpace(image: HTMLImageElement, shape: Shape): boolean {
  const isPending = !hasFinished(image) && hasLayout();
  const isForbidden = !isPending && browsersAnswer(image, 'naturalWidth') === 0 && hasLayout();
  releaseSpace(image);
  if (isPending || isForbidden) {
    const holder = new Overlay(image);
    holders.set(image, holder);
    holder.set(containmentStyles(image, shape, isForbidden));
  }
  return !isPending;
}
