// Looping carousels copy their slides with `cloneNode`. A copy has the blank of its original, and no loader.
import type { Markup } from '../../markup/image/source-sets';
import { holdsBlank } from './element/progress';
import { applyMarkup } from './element/source-attributes';

export interface Original {
  readonly element: HTMLImageElement;
  chooseMarkup(): Markup;
}

/** Takes the `load` or `error` of any element that is not ours. */
export function loadCopy(copy: HTMLImageElement, originals: Iterable<Original>): void {
  if (!copy.matches('img[data-status=waiting],img[data-status=loading]')) return;
  const [original, another] = [...originals].filter(
    ({ element }) => element.src === copy.src && element.alt === copy.alt,
  );
  if (!original) return;
  copy.style.content = '';
  if (holdsBlank(copy)) {
    // With no `src` to tell them apart, it might get another image's files.
    if (copy.src || !another) applyMarkup(copy, original.chooseMarkup());
  } else if (copy.naturalWidth > 0) {
    // Only our colour is clipped like this.
    if (copy.style.backgroundClip === 'content-box') copy.style.backgroundColor = '';
    copy.style.backgroundImage = '';
    copy.dataset.status = 'loaded';
  }
}
