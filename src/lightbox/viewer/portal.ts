// Fits the library into the page around it.
import type { CSSProperties, KeyboardEvent } from 'react';
import type { Plugin } from 'yet-another-react-lightbox';
import { useIsomorphicLayoutEffect } from '../../react/shared/use-latest';
import type { PageContext } from '../modal/page-context';
import type { LightboxOptions } from './library';

/** Undoes the browser's own styles for a popover. */
const FULL_VIEWPORT: CSSProperties = {
  display: 'block',
  width: 'auto',
  height: 'auto',
  margin: 0,
  padding: 0,
  border: 0,
  color: 'inherit',
  background: 'none',
};

export function getPortalOptions(
  { dir, dialog }: PageContext,
  own: LightboxOptions['portal'],
): LightboxOptions['portal'] {
  // It replaces the library's, which notes what had the focus, and scrolls back to that at the end.
  const container = { dir, onFocus: undefined, ...own?.container };
  if (!dialog) return { ...own, container };
  const onKeyDownCapture = (event: KeyboardEvent<HTMLDivElement>): void => {
    own?.container?.onKeyDownCapture?.(event);
    // The browser would close the dialog too.
    if (event.key === 'Escape') event.preventDefault();
  };
  const style = { ...FULL_VIEWPORT, ...own?.container?.style };
  return { root: dialog, ...own, container: { ...container, style, onKeyDownCapture } };
}

/** A dialog with a transform would hold even a fixed box. As a popover, the lightbox gets the whole screen. */
export function liftAboveDialog({ dialog }: PageContext): Plugin {
  function Lift(): null {
    useIsomorphicLayoutEffect(() => {
      const lightbox = dialog?.querySelector<HTMLElement>(':scope > .yarl__portal');
      if (!lightbox?.togglePopover) return;
      lightbox.popover = 'manual';
      lightbox.togglePopover(true);
    }, []);
    return null;
  }
  // As the portal's first child, it runs before the library measures its room. `on.entering` comes after that.
  return ({ addChild }) => addChild('portal', { name: 'lift-above-dialog', component: Lift }, true);
}

/** Whether the event being handled is one of the library's own ways to close. Any other close is the app's. */
export function isClosingGesture(closeLabel = 'Close'): boolean {
  const { event } = window;
  const control = (event?.target as Element | undefined)?.closest?.('button,a');
  if (event?.type === 'keydown') return (event as globalThis.KeyboardEvent).key === 'Escape';
  if (event?.type === 'click') return control?.getAttribute('aria-label') === closeLabel;
  return Boolean(event?.type.startsWith('pointer')) && !control;
}
