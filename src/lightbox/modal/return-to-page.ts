import { measureIsInViewport } from '../../core/visibility/scrollers';

/**
 * Runs however the lightbox is closed: scrolls the last photo's tile or trigger into view, and focuses it. If there is
 * none, the focus returns to `opener`.
 */
export function returnToPage(element?: HTMLElement | null, opener?: HTMLElement | null): void {
  const isFree = (): boolean =>
    document.activeElement === document.body || Boolean(document.activeElement?.closest('.yarl__portal'));
  // If the app has moved the focus elsewhere, it stays there.
  if (!isFree() && !element?.contains(document.activeElement)) return;
  if (element && !measureIsInViewport(element)) element.scrollIntoView?.({ block: 'center', behavior: 'instant' });
  // A tile whose page has not loaded is focusable itself.
  (element?.querySelector<HTMLElement>('a,button') ?? element)?.focus({ preventScroll: true });
  if (isFree()) opener?.focus({ preventScroll: true });
}
