import type { CSSProperties, ReactNode } from 'react';
import { backdropStyles, type Placeholder } from '../core/backdrop';
import type { Styles } from '../core/overlay';

/** What LazyImage, LazyVideo and LazyIframe have in common. */
export interface LazyBoxProps extends Placeholder {
  /** Reserves space when width and height are unknown: `16 / 9`, `"16 / 9"` or `"16:9"`. */
  aspectRatio?: number | string;
  /** Shown in the same box when loading has failed. */
  fallback?: ReactNode;
  /** How many pixels from the screen loading may start. The default follows the speed of the link. */
  offset?: number;
}

interface Dimensions extends Pick<LazyBoxProps, 'aspectRatio'> {
  width?: number | string;
  height?: number | string;
  style?: CSSProperties;
}

export interface ReservedBox {
  /** Width ÷ height, where it is known. */
  ratio?: number;
  /** For the attribute, which any stylesheet can override. */
  width?: number | string;
  style: CSSProperties;
}

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`lazylens: ${message}`);
  warned.add(message);
}

/** Styles that give the box one size, whatever it holds: a blank pixel, a broken picture's alt text or the picture. */
export function reserveBox(component: string, { width, height, aspectRatio, style }: Dimensions): ReservedBox {
  const [across, down = 1] = String(aspectRatio ?? style?.aspectRatio ?? `${width}/${height}`).split(/[/:]/);
  const quotient = Number(across) / Number(down);
  const ratio = quotient > 0 && quotient < Infinity ? quotient : undefined;
  if (process.env.NODE_ENV !== 'production' && !ratio) {
    if (aspectRatio) warnOnce(`${component}'s aspectRatio "${aspectRatio}" is not a ratio such as 16 / 9.`);
    else if (!height && !style?.height)
      warnOnce(`${component} needs width and height, or aspectRatio, or the page jumps when it loads.`);
  }
  if (!ratio) return { width, style: {} };
  const pixels = Number(width);
  return {
    ratio,
    width: width ?? (height || style?.height ? undefined : '100%'),
    style: {
      aspectRatio: `${across}/${down}`,
      contain: 'size',
      // Keeps a broken picture's baseline at its bottom edge.
      overflow: 'hidden',
      containIntrinsicSize: pixels ? `${pixels}px ${pixels / ratio}px` : undefined,
    },
  };
}

/**
 * The placeholder for server HTML. A thumbnail with a URL is left out, as the browser would fetch them all at once.
 * In a browser the values are not worked out: hydration keeps the server's, and a hash is decoded only when near.
 */
export function servedBackdrop(
  { thumbnail, blurhash, color, style }: Placeholder & Dimensions,
  ratio?: number,
  defaultFit?: string,
): Styles {
  if (typeof document != 'undefined') return {};
  const inline = { thumbnail: thumbnail?.startsWith('data:') ? thumbnail : undefined, blurhash };
  const styles = backdropStyles(
    inline,
    ratio,
    style?.objectFit ?? defaultFit,
    style?.objectPosition as string | undefined,
  );
  // In a style attribute a semicolon would start a new declaration.
  return styles.backgroundImage || /[^\w#(),.%/ -]|url/i.test(color!) ? styles : { backgroundColor: color };
}

/** The values that the styles of `servedBackdrop` go back to. */
export const withoutBackdrop = (style?: CSSProperties): Styles => ({
  background: '',
  ...Object.fromEntries(Object.entries(style ?? {}).filter(([name]) => name.startsWith('background'))),
});
