// Options that make the lightbox library work inside dialogs and RTL pages.
import type { CSSProperties } from 'react';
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
  // `onFocus: undefined` removes the library's handler, which would scroll back to the opener on close.
  const container = { dir, onFocus: undefined, ...own?.container };
  if (!dialog) return { ...own, container };
  const style = { ...FULL_VIEWPORT, ...own?.container?.style };
  return { root: dialog, ...own, container: { ...container, style } };
}

/** A dialog with a transform would contain even a fixed element. As a popover, the lightbox fills the viewport. */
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
  // As the portal's first child, it runs before the library measures its size. `on.entering` would be too late.
  return ({ addChild }) => addChild('portal', { name: 'lift-above-dialog', component: Lift }, true);
}

/** Whether the current event is the user closing the lightbox: Escape, the close button or a pointer gesture. */
export function isClosingGesture(closeLabel = 'Close'): boolean {
  const { event } = window;
  const control = (event?.target as Element | undefined)?.closest?.('button,a');
  if (event?.type === 'keydown') return (event as KeyboardEvent).key === 'Escape';
  if (event?.type === 'click') return control?.getAttribute('aria-label') === closeLabel;
  return Boolean(event?.type.startsWith('pointer')) && !control;
}
