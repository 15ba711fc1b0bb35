import { useRef, useState, type ReactNode, type RefObject } from 'react';
import { setTimer, listenTo } from '../../core/dom/events';
import { measureSpace } from '../../core/dom/hold-space';
import { StyleOverride } from '../../core/dom/style-override';
import { noop, combineCleanups, type Cleanup } from '../../core/dom/cleanup';
import { normalizeOffset } from '../../core/visibility/observe';
import type { Styles } from '../../markup/placeholder';
import { useIsomorphicLayoutEffect, useLatest } from '../shared/use-latest';
import { control, showForPrint, type ControlOptions } from './control';
import type { LazyLoadProps } from './props';

/** `dehydrated` is server HTML that has not hydrated. A placeholder may keep the `space` of unmounted children. */
export type Presence = { shows: 'placeholder'; space?: Styles } | { shows: 'dehydrated' } | { shows: 'children' };

function firstPresence({ ssr }: LazyLoadProps, isServerRender: boolean): Presence {
  if (!isServerRender || !ssr) return { shows: 'placeholder' };
  return { shows: ssr === 'near' ? 'dehydrated' : 'children' };
}

function getTrigger({ scroll = true, overflow, resize }: LazyLoadProps): ControlOptions['trigger'] {
  if (scroll || overflow) return 'zone';
  return resize ? 'window size' : 'nothing';
}

function findScrollContainer(element: Element, { scrollContainer }: LazyLoadProps): Element | undefined {
  if (!scrollContainer) return undefined;
  const scroller = typeof scrollContainer === 'string' ? element.closest(scrollContainer) : scrollContainer;
  return scroller?.contains?.(element) ? scroller : undefined;
}

/** Calls back now, or else when the focus has left the element. */
function whenUnfocused(element: Element, callback: () => void): Cleanup {
  let cancelCheck = noop;
  const check = (): void => {
    if (element.contains(element.ownerDocument.activeElement)) return;
    unlisten();
    callback();
  };
  const onFocusOut = (): void => {
    // The next element gets the focus only after this event.
    cancelCheck = setTimer(0, check);
  };
  const unlisten = listenTo(element, { focusout: onFocusOut });
  check();
  return combineCleanups(unlisten, () => cancelCheck());
}

/** Calls back as the element enters and leaves its zone, while `isActive`. */
function useZone(
  ref: RefObject<HTMLElement | null>,
  props: LazyLoadProps,
  isActive: boolean,
  onChange: (inside: boolean) => void,
): void {
  const { threshold, debounce, throttle, scrollContainer, as } = props;
  const [offsetAfter, offsetBefore] = normalizeOffset(props.offset);
  const trigger = getTrigger(props);
  const latestOnChange = useLatest(onChange);
  useIsomorphicLayoutEffect(() => {
    const element = ref.current;
    if (!element || !isActive) return;
    const options = {
      offset: [offsetAfter, offsetBefore],
      threshold,
      debounce,
      throttle,
      trigger,
      root: findScrollContainer(element, props),
    };
    return control(element, (inside) => latestOnChange.current(inside), options);
  }, [isActive, offsetAfter, offsetBefore, threshold, debounce, throttle, trigger, scrollContainer, as]);
}

function useHeldSpace(ref: RefObject<HTMLElement | null>, presence: Presence): void {
  const space = presence.shows === 'placeholder' ? presence.space : undefined;
  useIsomorphicLayoutEffect(() => {
    if (!space || !ref.current) return;
    const override = new StyleOverride(ref.current);
    override.set(space);
    return () => override.clear();
  }, [space]);
}

/** What a LazyLoad shows. Outside the zone its children stay as they were last rendered, as in react-lazyload. */
export function usePresence(
  ref: RefObject<HTMLElement | null>,
  props: LazyLoadProps,
  isServerRender: boolean,
): { shows: Presence['shows']; children: ReactNode } {
  const { once, unmountIfInvisible, preventLoading } = props;
  const [presence, setPresence] = useState(() => firstPresence(props, isServerRender));
  const isInside = useRef(false);
  const lastChildren = useRef(props.children);
  const cancelUnmount = useRef(noop);
  const children = isInside.current || once ? props.children : lastChildren.current;
  const isShown = presence.shows === 'children';

  function onEnter(): void {
    cancelUnmount.current();
    if (isInside.current) return;
    isInside.current = true;
    // A new state object forces a render, so that children that were frozen get their latest props.
    if (!isShown || once || unmountIfInvisible || children !== props.children) setPresence({ shows: 'children' });
    props.onVisible?.();
  }

  function onLeave(): void {
    if (once) return;
    const element = ref.current;
    const hasChildren = isInside.current || isShown;
    isInside.current = false;
    if (!element || !unmountIfInvisible || !hasChildren) return;
    cancelUnmount.current();
    cancelUnmount.current = whenUnfocused(element, () =>
      setPresence({ shows: 'placeholder', space: measureSpace(element) }),
    );
  }

  useIsomorphicLayoutEffect(() => {
    lastChildren.current = children;
  });
  useIsomorphicLayoutEffect(() => () => cancelUnmount.current(), []);
  useHeldSpace(ref, presence);
  useIsomorphicLayoutEffect(() => (isShown || preventLoading ? undefined : showForPrint()), [isShown, preventLoading]);
  const isFinished = once && isShown && isInside.current;
  useZone(ref, props, !isFinished && !preventLoading, (inside) => (inside ? onEnter() : onLeave()));
  return { shows: presence.shows, children };
}
