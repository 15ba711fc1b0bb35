// Holds an image's box roughly, while its blank has not loaded or where a Content Security Policy forbids the blank.
import type { Styles } from '../../../markup/placeholder';
import { intrinsicSizeStyles } from '../../../markup/image/server-styles';
import type { NaturalSize } from '../../../markup/natural-size';
import type { StyleOverride } from '../../dom/style-override';
import { hasLayout } from '../../dom/preferences';
import { readNativeProperty, hasFinished } from './property-overrides';

/** A broken image would be as large as its alt text, and ignore the ratio of its attributes. */
function containmentStyles(image: HTMLImageElement, naturalSize: NaturalSize, isBroken: boolean): Styles {
  if (!naturalSize.ratio) return {};
  const contained = { ...intrinsicSizeStyles(naturalSize), contain: 'size' };
  if (!isBroken) return contained;
  return { ...contained, aspectRatio: image.style.aspectRatio || String(naturalSize.ratio), overflow: 'hidden' };
}

/** Returns false while the blank is still loading. */
export function holdSpace(image: HTMLImageElement, naturalSize: NaturalSize, override: StyleOverride): boolean {
  const isPending = !hasFinished(image) && hasLayout();
  const isForbidden = !isPending && readNativeProperty(image, 'naturalWidth') === 0 && hasLayout();
  override.clear();
  if (isPending || isForbidden) override.set(containmentStyles(image, naturalSize, isForbidden));
  return !isPending;
}
