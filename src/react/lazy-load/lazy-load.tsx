'use client';

import { forwardRef, type ElementType, type ReactElement, type ReactNode } from 'react';
import { useIsServerRender, useForwardedRef } from '../shared/lifecycle';
import type { LazyLoadProps } from './props';
import { useHydrationWhenNear } from './use-hydration-when-near';
import { usePresence } from './use-presence';

/** The placeholder's tag for wrappers that cannot contain a div. */
const PLACEHOLDER_TAGS: Record<string, ElementType> = { span: 'span', p: 'span', tr: 'td', ul: 'li', ol: 'li' };

function renderPlaceholder(props: LazyLoadProps): ReactNode {
  const { placeholder, height, aspectRatio, as, classNamePrefix = 'lazyload' } = props;
  if (placeholder) return placeholder;
  const Tag = PLACEHOLDER_TAGS[as as string] ?? 'div';
  const display = Tag === 'span' ? 'block' : undefined;
  return <Tag style={{ height, aspectRatio, display }} className={`${classNamePrefix}-placeholder`} />;
}

function wrapperAttributes(props: LazyLoadProps): object {
  const { children, height, aspectRatio, placeholder, as, ssr, onVisible, preventLoading, ...others } = props;
  const { once, offset, threshold, overflow, scroll, resize, throttle, debounce, scrollContainer, ...rest } = others;
  const { unmountIfInvisible, className = '', classNamePrefix = 'lazyload', ...attributes } = rest;
  return { ...attributes, className: `${classNamePrefix}-wrapper ${className}` };
}

/** The type of a ref. In react-lazyload this name is a class, so its users write `useRef<LazyLoad>(null)`. */
export type LazyLoad = HTMLElement;

/** Mounts its children when they come near the viewport. A drop-in for react-lazyload. */
export const LazyLoad = /* @__PURE__ */ forwardRef<HTMLElement, LazyLoadProps>(
  function LazyLoad(props, forwarded): ReactElement {
    const Wrapper = props.as ?? 'div';
    const ref = useForwardedRef(forwarded, Wrapper);
    const isServerRender = useIsServerRender();
    const { shows, children } = usePresence(ref, props, isServerRender);
    const placeholder = renderPlaceholder(props);
    const serverRendered = useHydrationWhenNear({
      isActive: shows === 'dehydrated',
      wrapper: ref,
      isNear: shows === 'children',
      placeholder,
      children,
    });
    return (
      <Wrapper {...wrapperAttributes(props)} ref={ref}>
        {shows === 'placeholder' ? placeholder : (serverRendered ?? children)}
      </Wrapper>
    );
  },
);
