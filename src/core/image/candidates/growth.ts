import { isChosenByLayout, type ImageSource } from '../../../markup/image/source-sets';
import { onResize } from '../../dom/resize';
import { noop, combineCleanups, type Cleanup } from '../../dom/cleanup';
import { onPinch } from '../../dom/zoom';
import { findLoadedCandidate, measureMarkup, measureNeededPixels } from './choice';
import { Twin } from '../twin';

/** Fetches a larger candidate when the image is drawn with more pixels than it has, and hands `show` its twin. */
export function followGrowth(
  image: HTMLImageElement,
  source: ImageSource,
  show: (twin: HTMLImageElement) => void,
): Cleanup {
  let twin: Twin | undefined;
  let asked = { from: '', pixels: 0 };

  function check(): void {
    // An image that is loading by itself follows a `media` query, and has chosen for the new size.
    if (twin?.image.complete === false || !image.complete) return;
    const current = findLoadedCandidate(image, source);
    if (!current || !isChosenByLayout(current.sourceSet, source)) return;
    const ratio = image.naturalWidth / image.naturalHeight || 0;
    const pixels = measureNeededPixels(image, source, ratio);
    if (pixels <= current.width || (asked.from === current.url && pixels <= asked.pixels)) return;
    asked = { from: current.url, pixels };
    twin?.abort();
    twin = new Twin(image, {
      markup: measureMarkup(image, source, ratio),
      onArrival(arrived) {
        const larger = findLoadedCandidate(arrived.image, source);
        if (larger && larger.width > current.width) show(arrived.image);
      },
      onError: noop,
    });
  }
  return combineCleanups(onResize(image, check), onPinch(check), () => twin?.abort());
}
