import type { CSSProperties, ReactElement, ReactNode } from 'react';

interface TileButtonProps {
  label?: string;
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

export function TileButton({ label, onClick, children }: TileButtonProps): ReactElement {
  return (
    <button type="button" style={BUTTON} aria-label={label} onClick={onClick}>
      {children}
    </button>
  );
}
