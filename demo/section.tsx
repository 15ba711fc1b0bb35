import type { ReactElement, ReactNode } from 'react';
import type { Media } from './content';
import { content } from './served';

export interface PageProps {
  media: Media;
  /** Starts a new page view on the slow network, with an empty cache and a meter at zero. */
  restart?: () => void;
}

export function Intro({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div className="intro">
      <h1>{title}</h1>
      <p>{children}</p>
    </div>
  );
}

/** `of` names functions in the folder `pages`. */
export function Code({ of }: { of: string[] }): ReactElement {
  return (
    <details className="code">
      <summary>Show the code</summary>
      <pre tabIndex={0}>{of.map((name) => content.code[name]!.trim()).join('\n\n')}</pre>
    </details>
  );
}

interface SegmentsProps<T> {
  label: string;
  choices: readonly T[];
  chosen: T;
  onChange: (choice: T) => void;
}

export function Segments<T extends string>({ label, choices, chosen, onChange }: SegmentsProps<T>): ReactElement {
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice}>
          <input type="radio" name={label} checked={choice === chosen} onChange={() => onChange(choice)} />
          {choice}
        </label>
      ))}
    </div>
  );
}

interface SectionProps {
  title: string;
  text: string;
  code: string[];
  children: ReactNode;
}

export function Section({ title, text, code, children }: SectionProps): ReactElement {
  return (
    <section>
      <h2>{title}</h2>
      <p>{text}</p>
      <Code of={code} />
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
