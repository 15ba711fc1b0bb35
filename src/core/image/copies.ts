// Looping carousels copy their slides with `cloneNode`. A copy has the blank of its original, and no loader.
import { isClearGif } from '../dom/clear-gif';
import type { ImageElement } from './element/element';
import { applyMarkup } from './element/source-attributes';

export interface Original {
  readonly element: HTMLImageElement;
  readonly view: ImageElement;
}

/** Takes the `load` or `error` of any element that is not ours. */
export function loadCopy(copy: HTMLImageElement, originals: Iterable<Original>): void {
  if (!copy.matches('img[data-status=waiting],img[data-status=loading]')) return;
  const original = [...originals].find(({ element }) => element.src === copy.src && element.alt === copy.alt);
  if (!original) return;
  copy.style.content = '';
  if (isClearGif(copy.currentSrc)) {
    copy.loading = 'lazy';
    applyMarkup(copy, original.view.chooseMarkup());
  } else if (copy.naturalWidth > 0) {
    copy.style.backgroundImage = '';
    copy.dataset.status = 'loaded';
  }
}
