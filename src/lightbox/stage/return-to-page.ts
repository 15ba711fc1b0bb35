import { isSurelyOnScreen } from '../../core/visibility/scrollers';

/**
 * The one rule for every way of closing: the last photo's tile is on the screen, and has the focus. Where it has no tile
 * that can be seen, the focus returns to the `opener`, which had it before.
 */
export function returnToTile(gallery: Element | null, index: number, opener?: HTMLElement | null): void {
  const tile = gallery?.querySelector<HTMLElement>(`[data-tile="${index}"]`);
  const isFree = (): boolean =>
    document.activeElement === document.body || Boolean(document.activeElement?.closest('.yarl__portal'));
  // The app may have closed the lightbox to take the reader somewhere else.
  if (!isFree() && !tile?.contains(document.activeElement)) return;
  if (tile && !isSurelyOnScreen(tile)) tile.scrollIntoView?.({ block: 'center', behavior: 'instant' });
  // A tile whose page has not come takes the focus itself.
  (tile?.querySelector<HTMLElement>('a,button') ?? tile)?.focus({ preventScroll: true });
  if (isFree()) opener?.focus({ preventScroll: true });
}
