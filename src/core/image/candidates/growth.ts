import { isChosenByLayout, type ImageSource } from '../../../markup/image/slots';
import { onResize } from '../../dom/resize';
import { doNothing, undoAll, type Undo } from '../../dom/undo';
import { onPinch } from '../../dom/zoom';
import { choiceOf, measuredMarkup, neededPixels } from './choice';
import { Twin } from '../twin';

/** Fetches a larger candidate when the picture is drawn with more pixels than it has, and hands `show` its twin. */
export function followGrowth(
  image: HTMLImageElement,
  source: ImageSource,
  show: (twin: HTMLImageElement) => void,
): Undo {
  let twin: Twin | undefined;
  let asked = { from: '', pixels: 0 };

  function check(): void {
    // An image that is loading by itself follows a `media` query, and has chosen for the new size.
    if (twin?.image.complete === false || !image.complete) return;
    const current = choiceOf(image, source);
    if (!current || !isChosenByLayout(current.sourceSet, source)) return;
    const ratio = image.naturalWidth / image.naturalHeight || 0;
    const pixels = neededPixels(image, source, ratio);
    if (pixels <= current.width || (asked.from === current.url && pixels <= asked.pixels)) return;
    asked = { from: current.url, pixels };
    twin?.abort();
    twin = new Twin(image, {
      markup: measuredMarkup(image, source, ratio),
      onArrival(arrived) {
        const larger = choiceOf(arrived.image, source);
        if (larger && larger.width > current.width) show(arrived.image);
      },
      onError: doNothing,
    });
  }
  return undoAll(onResize(image, check), onPinch(check), () => twin?.abort());
}
