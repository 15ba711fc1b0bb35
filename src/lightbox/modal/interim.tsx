// A backdrop and a close button, shown while the lightbox library is loading or has failed to load.
import { useRef, type CSSProperties, type ReactElement, type ReactNode, type SyntheticEvent } from 'react';
import { createPortal } from 'react-dom';
import { addStylesheet } from '../../core/dom/stylesheet';
import { useIsomorphicLayoutEffect } from '../../react/shared/use-latest';
import type { LightboxOptions } from '../viewer/library';

const BACKDROP: CSSProperties = { position: 'fixed', inset: 0, zIndex: 9998, pointerEvents: 'none' };

interface BackdropProps {
  options: LightboxOptions;
  isOpen: boolean;
  fade: number;
}

export function InterimBackdrop({ options, isOpen, fade }: BackdropProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  useIsomorphicLayoutEffect(() => {
    const backdrop = ref.current!;
    const opacity = isOpen ? [0, 1] : [getComputedStyle(backdrop).opacity, '0'];
    backdrop.animate?.({ opacity }, { duration: fade, easing: 'ease', fill: 'forwards' });
  }, [isOpen, fade]);
  const background = options.styles?.container?.backgroundColor ?? 'var(--yarl__color_backdrop,#000)';
  return createPortal(<div ref={ref} style={{ ...BACKDROP, background }} />, document.body);
}

const CONTROLS: CSSProperties = {
  all: 'revert',
  inset: 0,
  boxSizing: 'border-box',
  width: 'auto',
  height: 'auto',
  maxWidth: 'none',
  maxHeight: 'none',
  padding: 16,
  border: 0,
  outline: 0,
  alignContent: 'end',
  background: 'none',
  touchAction: 'pinch-zoom',
};

/** In the same position as the lightbox library's close button. */
const CLOSE: CSSProperties = {
  all: 'revert',
  position: 'absolute',
  top: 8,
  insetInlineEnd: 8,
  padding: 8,
  border: 0,
  lineHeight: 0,
  color: '#fffc',
  background: 'none',
  filter: 'drop-shadow(2px 2px 2px #000c)',
  cursor: 'pointer',
};

interface ControlsProps {
  options: LightboxOptions;
  dir?: string;
  onClose: () => void;
  children?: ReactNode;
}

/** A modal `<dialog>`, so the browser handles the focus, and Android's back gesture. */
export function InterimControls({ options: { labels }, dir, onClose, children }: ControlsProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  useIsomorphicLayoutEffect(() => {
    const dialog = ref.current!;
    addStylesheet('[data-lightbox-interim]::backdrop{display:none!important}');
    if (!dialog.open) dialog.showModal?.();
    dialog.focus();
  }, []);

  function cancel(event: SyntheticEvent): void {
    // React would bubble it through the portal to an app's dialog around the lightbox.
    event.stopPropagation();
    event.preventDefault();
    onClose();
  }
  const name = labels?.Lightbox ?? 'Lightbox';
  return createPortal(
    <dialog
      ref={ref}
      data-lightbox-interim=""
      dir={dir}
      aria-label={name}
      tabIndex={-1}
      style={CONTROLS}
      onCancel={cancel}
    >
      <button type="button" aria-label={labels?.Close ?? 'Close'} style={CLOSE} onClick={onClose}>
        <svg width="32" height="32" stroke="currentColor" strokeWidth="2.6" aria-hidden>
          <path d="M8 8l16 16M24 8L8 24" />
        </svg>
      </button>
      {children}
    </dialog>,
    document.body,
  );
}
