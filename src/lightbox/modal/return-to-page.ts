import { measureIsInViewport } from '../../core/visibility/scrollers';

/**
 * The one rule for every way of closing: the last photo's tile or trigger is on the screen, and has the focus. Where it
 * has none that can be seen, the focus returns to the `opener`, which had it before.
 */
export function returnToPage(element?: HTMLElement | null, opener?: HTMLElement | null): void {
  const isFree = (): boolean =>
    document.activeElement === document.body || Boolean(document.activeElement?.closest('.yarl__portal'));
  // The app may have closed the lightbox to take the reader somewhere else.
  if (!isFree() && !element?.contains(document.activeElement)) return;
  if (element && !measureIsInViewport(element)) element.scrollIntoView?.({ block: 'center', behavior: 'instant' });
  // A tile whose page has not come takes the focus itself.
  (element?.querySelector<HTMLElement>('a,button') ?? element)?.focus({ preventScroll: true });
  if (isFree()) opener?.focus({ preventScroll: true });
}
