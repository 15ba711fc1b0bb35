// React leaves server HTML as it is while the boundary around it is suspended, and hydrates it afterwards.
import * as React from 'react';
import { Suspense, useState, type ReactNode, type RefObject } from 'react';
import { canObserve } from '../../core/dom/preferences';
import { useIsServerRender } from '../shared/lifecycle';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { HydrationGate } from './hydration-gate';

interface Props {
  isActive: boolean;
  wrapper: RefObject<HTMLElement | null>;
  isNear: boolean;
  placeholder: ReactNode;
  children: ReactNode;
}

interface GatedChildrenProps {
  gate: HydrationGate;
  onHydrated: () => void;
  fallback: ReactNode;
  children: ReactNode;
}

/** React 19.2 added Activity. It also streams large Suspense boundaries out of order, which needs a script to show. */
function getActivity(): typeof React.Activity | undefined {
  return Reflect.get(React, 'Activity');
}

function GatedChildren({ gate, onHydrated, children }: GatedChildrenProps): ReactNode {
  // If React has discarded the server HTML, suspending would leave the space empty.
  const isHydrating = useIsServerRender() && canObserve();
  if (isHydrating) gate.suspendIfClosed();
  useIsomorphicLayoutEffect(() => {
    gate.onHydrated();
    onHydrated();
  }, []);
  return children;
}

/** If React discards the server HTML before a child's code has loaded, this fallback puts the same nodes back. */
function ServerNodes({ wrapper, children }: Pick<Props, 'wrapper' | 'children'>): ReactNode {
  const [nodes] = useState(() => [...(wrapper.current?.childNodes ?? [])].filter((node) => !(node instanceof Comment)));
  useIsomorphicLayoutEffect(() => {
    wrapper.current?.append(...nodes);
    return () => {
      for (const node of nodes) node.remove();
    };
  }, []);
  return nodes.length > 0 ? null : children;
}

function ChildrenInSuspense(props: GatedChildrenProps): ReactNode {
  return (
    <Suspense fallback={props.fallback}>
      <GatedChildren {...props} />
    </Suspense>
  );
}

/** Activity has no fallback, so Suspense is needed once React has discarded the server HTML. */
function ChildrenInActivity(props: GatedChildrenProps): ReactNode {
  const [isServerRender] = useState(useIsServerRender());
  return isServerRender ? <GatedChildren {...props} /> : <ChildrenInSuspense {...props} />;
}

/** Its own component: React 19 passes a context change to a dehydrated boundary only if a parent skips its render. */
function Boundary(props: GatedChildrenProps): ReactNode {
  const Activity = getActivity();
  if (!Activity) return <ChildrenInSuspense {...props} />;
  return (
    <Activity>
      <ChildrenInActivity {...props} />
    </Activity>
  );
}

/** Returns the content of a server-rendered LazyLoad, which hydrates when `isNear` or on user interaction. */
export function useHydrationWhenNear({ isActive, wrapper, isNear, placeholder, children }: Props): ReactNode {
  const [gate] = useState(() => (isActive ? new HydrationGate() : undefined));
  const [isHydrated, setIsHydrated] = useState(false);
  const boundary = (fallback: ReactNode): ReactNode =>
    gate && (
      <Boundary gate={gate} fallback={fallback} onHydrated={() => setIsHydrated(true)}>
        {children}
      </Boundary>
    );
  // The same element until hydration, because any update to a dehydrated boundary makes React discard its HTML.
  const [dehydrated] = useState(() => boundary(<ServerNodes wrapper={wrapper}>{placeholder}</ServerNodes>));
  useIsomorphicLayoutEffect(() => {
    if (!gate) return;
    if (isNear) gate.open();
    return wrapper.current && !isHydrated ? gate.watchUse(wrapper.current) : undefined;
  }, [isNear, isHydrated]);
  return isHydrated ? boundary(placeholder) : dehydrated;
}
