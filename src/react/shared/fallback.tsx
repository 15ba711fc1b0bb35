import { useId, useRef, type CSSProperties, type ReactElement, type ReactNode, type RefObject } from 'react';
import { CENTERING, showFallback } from '../../core/dom/fallback-box';
import { useIsomorphicLayoutEffect } from './use-latest';

interface FallbackProps {
  /** The image or video that failed. It stays in the DOM, hidden, so that its ref stays valid and it can retry. */
  target: RefObject<HTMLElement | null>;
  naturalWidth?: number;
  label?: string;
  className?: string;
  style?: CSSProperties;
  children: ReactNode;
}

/** Lays the fallback over its element with no script. A browser without CSS anchors gives it no size until hydration. */
function getAnchoredStyle(anchorName: string): CSSProperties {
  return {
    ...CENTERING,
    display: 'grid',
    position: 'absolute',
    inset: `anchor(${anchorName} top) auto auto anchor(${anchorName} left)`,
    boxSizing: 'border-box',
    margin: 0,
    width: 0,
    height: 0,
    minWidth: `anchor-size(${anchorName} width)`,
    minHeight: `anchor-size(${anchorName} height)`,
  };
}

/** Shows its children in the box of an element that has failed. */
export function Fallback({ target, naturalWidth, label, className, style, children }: FallbackProps): ReactElement {
  const span = useRef<HTMLSpanElement>(null);
  // After every render, as any new prop may change the element's box.
  useIsomorphicLayoutEffect(() => {
    if (!target.current || !span.current) return;
    return showFallback({ element: target.current, span: span.current, naturalWidth });
  });
  return (
    <span ref={span} className={className} style={style} data-status="failed" role="group" aria-label={label}>
      {children}
    </span>
  );
}

interface FallbackState {
  hasFailed: boolean;
  /** The app has said that there is no image. */
  isMissing: boolean;
  isServerRender: boolean;
}

/** An image's fallback, if it is to show, and the style that the image needs for that in server HTML. */
export function useFallback(
  target: RefObject<HTMLElement | null>,
  {
    fallback,
    alt,
    className,
    style,
  }: Pick<FallbackProps, 'className' | 'style'> & { fallback?: ReactNode; alt: string },
  { hasFailed, isMissing, isServerRender }: FallbackState,
): [element?: ReactElement, imageStyle?: CSSProperties] {
  const id = useId();
  if (!(hasFailed || isMissing) || fallback === undefined) return [];
  const anchorName = isMissing && isServerRender && `--image${id.replace(/\W/g, '')}`;
  const spanStyle = anchorName ? { ...style, ...getAnchoredStyle(anchorName) } : style;
  const element = (
    <Fallback target={target} label={alt} className={className} style={spanStyle}>
      {fallback}
    </Fallback>
  );
  return anchorName ? [element, { anchorName, opacity: 0 }] : [element];
}
