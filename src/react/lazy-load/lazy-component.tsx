'use client';

import { forwardRef, type ComponentProps, type ComponentType, type ReactElement, type ReactNode } from 'react';
import { noop } from '../../core/dom/cleanup';
import { addUnfinished } from '../../core/loading/load-all';
import { Chunk } from '../shared/chunk';
import { FocusSafeButton } from '../shared/focus-safe-button';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { useLoad } from '../shared/use-load';
import { LazyLoad } from './lazy-load';
import type { LazyLoadProps } from './props';

export interface LazyComponentOptions extends Omit<LazyLoadProps, 'children' | 'ssr' | 'once' | 'unmountIfInvisible'> {
  /** Shown when the code failed to load. The default is a "Try again" button. */
  fallback?: ReactNode | ((failure: { error: unknown; retry: () => void }) => ReactNode);
}

interface LoadedProps {
  chunk: Chunk<ComponentType<object>>;
  options: LazyComponentOptions;
  props: object;
}

const LOOK_AHEAD_PX = 300;

function WhenLoaded({ chunk, options, props }: LoadedProps): ReactNode {
  const { placeholder, fallback, height, aspectRatio } = options;
  const Component = chunk.exported;
  const { error, loading, retry } = useLoad(() => chunk.fetch(), !Component);
  // loadAll() waits for the code, and then for the images that it renders.
  useIsomorphicLayoutEffect(() => (loading ? addUnfinished(noop) : undefined), [loading]);
  if (Component) return <Component {...props} />;
  if (loading) return placeholder ?? <div style={{ height, aspectRatio }} />;
  const shown = typeof fallback === 'function' ? fallback({ error, retry }) : fallback;
  return (
    // The key stops React reusing this div for the placeholder, so the button's focus moves to the wrapper.
    <div key="failure" style={{ minHeight: height, aspectRatio }}>
      {shown ?? <FocusSafeButton onClick={retry}>Try again</FocusSafeButton>}
    </div>
  );
}

/** A component whose code is fetched only when it comes near the viewport. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the bound that React.lazy has
export function lazyComponent<C extends ComponentType<any>>(
  load: () => Promise<{ default: C }>,
  options: LazyComponentOptions = {},
): ComponentType<ComponentProps<C>> {
  const chunk = new Chunk<ComponentType<object>>(load);
  const { fallback, ...wrapperProps } = options;
  return forwardRef(function LazyComponent(props, ref): ReactElement {
    return (
      <LazyLoad offset={LOOK_AHEAD_PX} {...wrapperProps} once>
        <WhenLoaded chunk={chunk} options={options} props={ref ? { ...props, ref } : props} />
      </LazyLoad>
    );
  }) as ComponentType<ComponentProps<C>>;
}
