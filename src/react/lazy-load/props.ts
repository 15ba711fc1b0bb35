import type { ElementType, HTMLAttributes, ReactNode } from 'react';
import type { Offset } from '../../core/visibility/observe';

export interface LazyLoadProps extends Omit<HTMLAttributes<HTMLElement>, 'placeholder'> {
  /** The default placeholder's height. */
  height?: number | string;
  /** The default placeholder's ratio, in place of a height. */
  aspectRatio?: number | string;
  placeholder?: ReactNode;
  /** Stop watching once the children have shown. */
  once?: boolean;
  offset?: Offset;
  /** The share of the placeholder, 0 to 1, that must be in view. */
  threshold?: number;
  /** Scrolling ancestors are found without this. It only overrides `scroll={false}`. */
  overflow?: boolean;
  /** With `false`, children show only at mount, on `forceCheck()` and, with `resize`, when the window is resized. */
  scroll?: boolean;
  resize?: boolean;
  /** React to scrolling at most once in this many milliseconds; `true` is 300. */
  throttle?: number | boolean;
  /** React only when the wrapper has stayed in or out of view for this many milliseconds; `true` is 300. */
  debounce?: number | boolean;
  /** The scrolling ancestor, for one that does not have `overflow: auto` or `scroll`. */
  scrollContainer?: string | Element | null;
  /** Unmount the children when they leave the view, and keep their space. */
  unmountIfInvisible?: boolean;
  classNamePrefix?: string;
  /** Holds the placeholder while true. */
  preventLoading?: boolean;
  /** The wrapper's tag. */
  as?: ElementType;
  /** Put the children in the server's HTML. With `near`, their code runs only when they are near or used. */
  ssr?: boolean | 'near';
  /** Called each time the wrapper comes into view. */
  onVisible?(this: void): void;
}
