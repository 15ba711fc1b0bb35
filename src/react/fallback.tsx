import { useState, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import type { Status } from '../core/attempts';
import type { Styles } from '../core/overlay';

const PLACEMENT = 'margin verticalAlign float position inset gridArea flex order alignSelf justifySelf borderRadius';

/** The element's place and size as styles, since rules written for `img` or `video` do not reach a `span`. */
function placeOf(element: HTMLElement): CSSProperties {
  const computed = getComputedStyle(element);
  const { offsetWidth: width, offsetHeight: height } = element;
  return {
    ...Object.fromEntries(PLACEMENT.split(' ').map((name) => [name, (computed as unknown as Styles)[name]])),
    display: computed.display.startsWith('inline') ? 'inline-grid' : 'grid',
    placeContent: 'center',
    contain: 'strict',
    boxSizing: 'border-box',
    maxWidth: '100%',
    ...(width && { width, height: 'auto', aspectRatio: `${width}/${height}` }),
  };
}

interface FallbackProps {
  fallback?: ReactNode;
  className?: string;
  style?: CSSProperties;
}

/**
 * Returns the fallback while loading has failed, and the function to tell it of each status. The element stays
 * in the page, hidden, so that its ref holds and it can try again.
 */
export function useFallback(
  { fallback, className, style }: FallbackProps,
  label?: string,
): [ReactElement | undefined, (status: Status, element: HTMLElement) => void] {
  const [place, setPlace] = useState<CSSProperties>();
  const shown =
    place && fallback !== undefined ? (
      <span className={className} style={{ ...style, ...place }} data-status="failed" role="group" aria-label={label}>
        {fallback}
      </span>
    ) : undefined;
  return [shown, (status, element) => setPlace(status == 'failed' ? placeOf(element) : undefined)];
}
