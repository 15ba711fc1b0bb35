// Where an image lies in its box, so that a background can lie there too.
import type { CSSProperties } from 'react';

export interface ImageFit {
  /** The image's width ÷ height. */
  ratio?: number;
  /** Undefined for an element that is no image or video. */
  objectFit?: string;
  objectPosition?: string;
}

export interface ServerFit extends ImageFit {
  /** The props say nothing of the fit, so a stylesheet may set any. */
  isUnknown: boolean;
}

export interface StyleProps {
  className?: string;
  style?: CSSProperties;
}

// The utility classes of Tailwind and Bootstrap, also in their forms for a breakpoint or a state.
const ANY_FIT = /object-(?:fit-(?:\w+-)?)?(cover|fill|contain|none|scale)/g;
const ANY_POSITION = /object-(left|right|top|bottom|center|[[(])/g;
const PLAIN_FIT = /(?:^|\s)!?object-(?:fit-)?(cover|fill|contain)!?(?!\S)/;
const PLAIN_POSITION = /(?:^|\s)!?object-((?:left|right|top|bottom|center)(?:-\w+)?)!?(?!\S)/;

const BACKGROUND_SIZES: Record<string, string> = { fill: '100% 100%', contain: 'contain', 'scale-down': 'contain' };

export function fillsBox({ objectFit = 'cover' }: ImageFit): boolean {
  return objectFit === 'cover' || objectFit === 'fill';
}

/**
 * The fit for server HTML, which cannot see the stylesheets. A background with this fit is hidden behind the image
 * under each fit that the props allow. Undefined if there is no such fit.
 */
export function getServerFit({ className, style }: StyleProps, ratio: number | undefined): ServerFit | undefined {
  // The rehype plugin has them as a list.
  const classes = [className].flat().join(' ');
  const fits = style?.objectFit ? [style.objectFit] : [...classes.matchAll(ANY_FIT)].map(([, fit]) => fit!);
  // These draw the image at its natural size, which only the browser knows.
  if (fits.some((fit) => /none|scale/.test(fit))) return undefined;
  const isAlwaysFull = (style?.objectFit || PLAIN_FIT.test(classes)) && fits.every((fit) => /cover|fill/.test(fit));

  const objectPosition = style?.objectPosition?.toString() ?? PLAIN_POSITION.exec(classes)?.[1]!.replace('-', ' ');
  const mayMove = !style?.objectPosition && (classes.match(ANY_POSITION)?.length ?? 0) > (objectPosition ? 1 : 0);
  if (mayMove && !isAlwaysFull) return undefined;
  return { ratio, objectFit: isAlwaysFull ? fits[0] : 'contain', objectPosition, isUnknown: fits.length === 0 };
}

/** Positions a background where the image will be. Pass `unscaledWidth` if `object-fit` does not scale the image. */
export function getFitStyles({ objectFit, objectPosition }: ImageFit, unscaledWidth?: number): Record<string, string> {
  const backgroundSize = unscaledWidth ? `${unscaledWidth}px` : (BACKGROUND_SIZES[objectFit ?? ''] ?? 'cover');
  const styles = { backgroundSize, backgroundPosition: objectPosition || '50%', backgroundRepeat: 'no-repeat' };
  if (!objectFit) return styles;
  // Clipping also takes the app's own background colour out of the padding, so it is only for what can overflow.
  const canOverflow = objectFit === 'cover' || objectFit === 'none';
  return { ...styles, backgroundOrigin: 'content-box', ...(canOverflow && { backgroundClip: 'content-box' }) };
}
