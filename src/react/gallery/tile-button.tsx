import type { CSSProperties, MouseEvent, ReactElement, ReactNode } from 'react';
import { isModifiedClick } from '../../core/dom/events';

interface TileButtonProps {
  label?: string;
  /** Makes it a link, which can be copied, opened in a new tab, and followed before hydration. */
  href?: string;
  onClick: () => void;
  children: ReactNode;
}

const BUTTON: CSSProperties = {
  display: 'block',
  width: '100%',
  padding: 0,
  border: 0,
  background: 'none',
  cursor: 'pointer',
};

export function TileButton({ label, href, onClick, children }: TileButtonProps): ReactElement {
  if (href === undefined) {
    return (
      <button type="button" style={BUTTON} aria-label={label} onClick={onClick}>
        {children}
      </button>
    );
  }

  function follow(event: MouseEvent): void {
    if (isModifiedClick(event.nativeEvent)) return;
    event.preventDefault();
    onClick();
  }
  return (
    <a href={href} style={BUTTON} aria-label={label} onClick={follow}>
      {children}
    </a>
  );
}
