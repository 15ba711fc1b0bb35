import {
  forwardRef,
  useRef,
  useState,
  type ComponentType,
  type ElementType,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
} from 'react';
import { measureSpace } from '../core/hold-space';
import type { Offset } from '../core/observe';
import type { Undo } from '../core/observer-pool';
import { control, showForPrint } from './lazy-load-control';
import { useIsServed, useSharedRef } from './lifecycle';
import { useCommitEffect, useLatest } from './use-latest';

export interface LazyLoadProps extends Omit<HTMLAttributes<HTMLElement>, 'placeholder'> {
  /** The default placeholder's height. */
  height?: number | string;
  /** The default placeholder's ratio, in place of a height. */
  aspectRatio?: number | string;
  placeholder?: ReactNode;
  /** Stop watching once the children have shown. */
  once?: boolean;
  offset?: Offset;
  /** The share of the placeholder, 0 to 1, that must be inside the zone. */
  threshold?: number;
  /** Scrolling ancestors are found without this. It only outweighs `scroll={false}`. */
  overflow?: boolean;
  /** With `false`, children show only at mount, on `forceCheck()` and, with `resize`, when the window is resized. */
  scroll?: boolean;
  resize?: boolean;
  /** React to the zone at most once in this many milliseconds; `true` is 300. */
  throttle?: number | boolean;
  /** React only when it has stayed in or out of the zone for this many milliseconds; `true` is 300. */
  debounce?: number | boolean;
  /** The scrolling ancestor, for one that does not have `overflow: auto` or `scroll`. */
  scrollContainer?: string | Element | null;
  /** Unmount the children outside the zone, and keep their space. */
  unmountIfInvisible?: boolean;
  classNamePrefix?: string;
  /** Holds the placeholder while true. */
  preventLoading?: boolean;
  /** The wrapper's tag. */
  as?: ElementType;
  /** Put the children in the server's HTML. */
  ssr?: boolean;
  /** Called each time it enters the zone. */
  onVisible?(): void;
}

/** What may stand inside a wrapper that cannot hold a div. */
const PLACEHOLDER_TAGS: Record<string, ElementType> = { span: 'span', p: 'span', tr: 'td', ul: 'li', ol: 'li' };

/** Mounts its children when they come near the screen. A drop-in for react-lazyload. */
export const LazyLoad = /* @__PURE__ */ forwardRef<HTMLElement, LazyLoadProps>(
  function LazyLoad(props, forwarded): ReactElement {
    // prettier-ignore
    const {
    children, height, aspectRatio, placeholder, once, offset, threshold, overflow, scroll = true, resize, throttle,
    debounce, scrollContainer, unmountIfInvisible, className = '', classNamePrefix = 'lazyload', preventLoading,
    as: Wrapper = 'div', ssr, onVisible, ...attributes
  } = props;
    const ref = useSharedRef(forwarded, Wrapper);
    const isServed = useIsServed();
    // A new object renders again, which is how children that came back catch up with their parent.
    const [view, setView] = useState<{ mounted?: boolean; hold?: () => Undo }>({ mounted: ssr && isServed });
    const inside = useRef(false);
    const frozen = useRef(children);
    const shown = inside.current || once ? children : frozen.current;
    const latest = useLatest({ props, view, shown });
    const finished = once && view.mounted && inside.current;

    useCommitEffect(() => {
      frozen.current = shown;
    });
    useCommitEffect(() => view.hold?.(), [view]);
    useCommitEffect(
      () => (view.mounted || preventLoading ? undefined : showForPrint()),
      [view.mounted, preventLoading],
    );
    useCommitEffect(() => {
      if (finished || preventLoading) return;
      const element = ref.current!;
      let timer: ReturnType<typeof setTimeout>;
      const onChange = (next: boolean): void => {
        const {
          props: current,
          view: { mounted },
          shown,
        } = latest.current;
        const was = inside.current;
        inside.current = next || (was && !!current.once);
        if (next && !was) {
          if (!mounted || current.once || shown != current.children || current.unmountIfInvisible)
            setView({ mounted: true });
          current.onVisible?.();
        } else if (!next && (was || mounted) && current.unmountIfInvisible && !current.once) {
          if (!element.contains(element.ownerDocument.activeElement)) setView({ hold: measureSpace(element) });
          else element.addEventListener('focusout', onFocusOut);
        }
      };
      const onFocusOut = (): void => {
        // The next element gets the focus only after this event.
        timer = setTimeout(() => inside.current || onChange(false));
      };
      const root =
        typeof scrollContainer == 'string' ? scrollContainer && element.closest(scrollContainer) : scrollContainer;
      const stop = control(element, onChange, {
        ...{ offset, threshold, resize, debounce, throttle },
        root: root && root.contains?.(element) ? root : undefined,
        watch: scroll || overflow,
      });
      return () => {
        stop();
        clearTimeout(timer);
        element.removeEventListener('focusout', onFocusOut);
      };
    }, [
      finished,
      preventLoading,
      `${offset}`,
      threshold,
      scroll,
      overflow,
      resize,
      debounce,
      throttle,
      scrollContainer,
      Wrapper,
    ]);

    const Placeholder = PLACEHOLDER_TAGS[Wrapper as string] ?? 'div';
    const display = Placeholder == 'span' ? 'block' : undefined;
    return (
      <Wrapper {...attributes} ref={ref} className={`${classNamePrefix}-wrapper ${className}`}>
        {view.mounted
          ? shown
          : placeholder || (
              <Placeholder style={{ height, aspectRatio, display }} className={`${classNamePrefix}-placeholder`} />
            )}
      </Wrapper>
    );
  },
);

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a decorator must return the type that it was given
type Decorator = <C extends ComponentType<any>>(Component: C) => C;

/** Wraps a component in LazyLoad: `lazyload({ height: 200 })(Card)`, or `@lazyload({ height: 200 })` on a class. */
export function lazyload(options?: LazyLoadProps): Decorator {
  return (Component) => {
    const Wrapped: ComponentType<object> = Component;
    const Lazy = (props: object): ReactElement => (
      <LazyLoad {...options}>
        <Wrapped {...props} />
      </LazyLoad>
    );
    return Lazy as typeof Component;
  };
}
