import { prefersSaveData } from '../dom/preferences';

/** With no more images than this, the scheduler gains less than its code costs. */
const FEW_IMAGES = 20;

/** Whether these images, which are waiting to load, need the scheduler. */
export function isLongPage(images: readonly { offset?: number }[]): boolean {
  return images.length > FEW_IMAGES || images.some(({ offset }) => offset !== undefined || prefersSaveData());
}
