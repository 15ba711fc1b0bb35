import type { Undo } from '../dom/undo';
import { removeSrcSet, sourceElementsOf } from './markup';

/** Calls back when the user points a failed image at another picture, after taking our blanks out of its way. */
export function onSubstitute(image: HTMLImageElement, callback: () => void): Undo {
  const blank = { srcSet: image.getAttribute('srcset'), sizes: image.getAttribute('sizes') };
  const mutations = new MutationObserver(() => {
    mutations.disconnect();
    for (const source of sourceElementsOf(image)) removeSrcSet(source);
    if (image.getAttribute('srcset') === blank.srcSet) removeSrcSet(image);
    if (image.getAttribute('sizes') === blank.sizes) image.removeAttribute('sizes');
    callback();
  });
  mutations.observe(image, { attributeFilter: ['src', 'srcset'] });
  return () => mutations.disconnect();
}
