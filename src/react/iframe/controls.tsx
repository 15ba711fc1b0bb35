import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { CENTERED_LAYER } from './styles';

const BUTTON: CSSProperties = {
  ...CENTERED_LAYER,
  padding: 0,
  background: 'none',
  color: 'inherit',
  font: 'inherit',
  cursor: 'pointer',
  outlineOffset: -4,
};

interface ButtonProps {
  title: string;
  facade?: ReactNode;
  onPress: () => void;
}

export function ActivateButton({ title, facade, onPress }: ButtonProps): ReactElement {
  return (
    <button type="button" aria-label={title} style={BUTTON} onClick={onPress}>
      {facade ?? (
        <svg width="64" height="64" viewBox="0 0 16 16" aria-hidden>
          <circle cx="8" cy="8" r="8" fill="#000b" />
          <path d="m6 4.5 6 3.5-6 3.5" fill="#fff" />
        </svg>
      )}
    </button>
  );
}

/** The link fills the box, but only its text has a background, so the poster stays visible. */
export function LinkWithoutScripts({ href, title }: { href: string; title: string }): ReactElement {
  return (
    <noscript>
      <a href={href} style={{ ...CENTERED_LAYER, placeContent: 'end start' }}>
        <span style={{ background: 'Canvas', padding: '.25em .5em' }}>{title}</span>
      </a>
    </noscript>
  );
}
