import { findCandidate } from '../../../markup/candidates';
import { isChosenByLayout, type ImageSource } from '../../../markup/image/source-sets';
import { combineCleanups, type Cleanup } from '../../dom/cleanup';
import { abortDetachedImage, createDetachedImage } from '../../dom/detached-image';
import { onResize } from '../../dom/resize';
import { onPinch } from '../../dom/zoom';
import { findLoadedCandidate, measureNeededPixels } from './choice';

/**
 * Fetches a larger file when the image is drawn with more pixels than it has, and then passes `show` its width. It is
 * fetched outside the element, which a failure would leave broken.
 */
export function followGrowth(image: HTMLImageElement, source: ImageSource, show: (width: number) => void): Cleanup {
  let larger: HTMLImageElement | undefined;

  function check(): void {
    // An image that is loading by itself follows a `media` query, and has chosen for the new size.
    if (larger?.complete === false || !image.complete || image.clientWidth === 0) return;
    const current = findLoadedCandidate(image, source);
    if (!current || !isChosenByLayout(current.sourceSet, source)) return;
    const pixels = measureNeededPixels(image, source, image.naturalWidth / image.naturalHeight || 0);
    const { url, width } = findCandidate(current.sourceSet.srcSet, pixels)!;
    if (width <= current.width) return;
    larger = Object.assign(createDetachedImage(image), { onload: () => show(width), src: url });
  }
  return combineCleanups(onResize(image, check), onPinch(check), () => {
    if (larger?.complete === false) abortDetachedImage(larger);
  });
}
