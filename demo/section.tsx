import type { ReactElement, ReactNode } from 'react';
import type { Media } from './content';

export interface PageProps {
  media: Media;
}

export function Intro({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div className="intro">
      <h1>{title}</h1>
      <p>{children}</p>
    </div>
  );
}

export function Section({ title, text, children }: { title: string; text: string; children: ReactNode }): ReactElement {
  return (
    <section>
      <h2>{title}</h2>
      <p>{text}</p>
      {children}
    </section>
  );
}

/** A box that scrolls, also by keyboard. */
export function Scroller({
  label,
  row,
  children,
}: {
  label: string;
  row?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <div className={row ? 'strip' : 'scroller'} role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
