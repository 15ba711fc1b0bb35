// The links and buttons that name a photo with `data-photo`.
import { isSurelyOnScreen } from '../core/visibility/scrollers';
import { pictureIn } from './motion/pose';

const TRIGGER = 'a[data-photo],button[data-photo]';

function holderOf(element: Element): Element | null {
  return element.closest('[data-lightbox]');
}

export function photoOf(trigger: HTMLElement): string {
  return trigger.dataset.photo ?? '';
}

/** A trigger belongs to the nearest lightbox around it. One with no children has those that are in none. */
export function triggersOf(holder: Element): HTMLElement[] {
  const own = holder.hasChildNodes() ? holder : null;
  const all = (own ?? holder.ownerDocument).querySelectorAll<HTMLElement>(TRIGGER);
  return [...all].filter((trigger) => holderOf(trigger) === own);
}

/** The trigger of this lightbox that a click asks to open. A control inside a trigger keeps its own clicks. */
export function triggerPressed(event: MouseEvent, holder: Element): HTMLElement | undefined {
  const control = (event.target as Element).closest<HTMLElement>('a,button');
  // A trigger in a portal has no lightbox around it in the DOM.
  if (!control?.matches(TRIGGER) || (holderOf(control) ?? holder) !== holder || event.defaultPrevented) {
    return undefined;
  }
  const isModified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  return isModified && control.matches('[href]') ? undefined : control;
}

/** Of several triggers for one photo, the one to grow from and to return to. */
export function bestOf(triggers: HTMLElement[], pressed?: HTMLElement): HTMLElement | undefined {
  if (pressed && triggers.includes(pressed)) return pressed;
  const laidOut = triggers.filter((trigger) => trigger.getClientRects().length > 0);
  const onScreen = laidOut.filter(isSurelyOnScreen);
  return onScreen.find(pictureIn) ?? onScreen[0] ?? laidOut.find(pictureIn) ?? laidOut[0] ?? triggers[0];
}
