// The links and buttons that name a photo with `data-photo`.
import { isModifiedClick } from '../core/dom/events';
import { hasLayout } from '../core/dom/preferences';
import { measureBox } from '../core/visibility/geometry';
import { walkAncestors, measureIsInViewport } from '../core/visibility/scrollers';
import { findLargestMedia } from './transition/placement';

const TRIGGER = 'a[data-photo],button[data-photo]';

function findContainer(element: Element): Element | null {
  return element.closest('[data-lazylens-lightbox]');
}

export function getPhotoName(trigger: HTMLElement): string {
  return trigger.dataset.photo ?? '';
}

/** A trigger belongs to the nearest Lightbox around it. A Lightbox with no children gets those that are inside none. */
export function findTriggers(container: Element): HTMLElement[] {
  const own = container.hasChildNodes() ? container : null;
  const all = (own ?? container.ownerDocument).querySelectorAll<HTMLElement>(TRIGGER);
  return [...all].filter((trigger) => findContainer(trigger) === own);
}

/** The trigger that was clicked, if it belongs to this lightbox. A control inside a trigger keeps its own clicks. */
export function getClickedTrigger(event: MouseEvent, container: Element): HTMLElement | undefined {
  const control = (event.target as Element).closest<HTMLElement>('a,button');
  // A trigger in a portal has no lightbox around it in the DOM.
  if (!control?.matches(TRIGGER) || (findContainer(control) ?? container) !== container || event.defaultPrevented) {
    return undefined;
  }
  return isModifiedClick(event) && control.matches('[href]') ? undefined : control;
}

/** False for a trigger that is clipped away, as in a carousel, which would break if we scrolled its track. */
function canBeShown(trigger: Element): boolean {
  if (trigger.getClientRects().length === 0) return false;
  const box = measureBox(trigger);
  for (const ancestor of walkAncestors(trigger)) {
    const { overflowX, overflowY } = getComputedStyle(ancestor);
    if ((overflowX === 'visible' && overflowY === 'visible') || ancestor.getClientRects().length === 0) continue;
    const clip = measureBox(ancestor);
    if (box.left + box.width <= clip.left || box.left >= clip.left + clip.width) return !/hidden|clip/.test(overflowX);
    if (box.top + box.height <= clip.top || box.top >= clip.top + clip.height) return !/hidden|clip/.test(overflowY);
  }
  return true;
}

/** Of several triggers for one photo, the one to grow from and to return to. */
export function chooseTrigger(triggers: HTMLElement[], pressed?: HTMLElement): HTMLElement | undefined {
  const usable = hasLayout() ? triggers.filter(canBeShown) : triggers;
  if (pressed && usable.includes(pressed)) return pressed;
  const visible = usable.filter(measureIsInViewport);
  return visible.find(findLargestMedia) ?? visible[0] ?? usable.find(findLargestMedia) ?? usable[0];
}
