// React leaves server HTML as it is while the boundary around it is suspended, and hydrates it afterwards.
import * as React from 'react';
import { Suspense, useState, type ReactNode, type RefObject } from 'react';
import { canObserve } from '../../core/visibility/observer-pool';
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

/** React 19.2 brought it, and also began to stream a large Suspense boundary out of line, where only a script finds it. */
function getActivity(): typeof React.Activity | undefined {
  return Reflect.get(React, 'Activity');
}

function GatedChildren({ gate, onHydrated, children }: GatedChildrenProps): ReactNode {
  // Where React has given up on the server's HTML, waiting would leave the place empty.
  const isHydrating = useIsServerRender() && canObserve();
  if (isHydrating) gate.suspendIfClosed();
  useIsomorphicLayoutEffect(() => {
    gate.onHydrated();
    onHydrated();
  }, []);
  return children;
}

/** If React must drop the server's HTML before a child's code has arrived, this puts the same nodes back meanwhile. */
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

/** Activity has no fallback, which is needed once React has given up on the server's HTML. */
function ChildrenInActivity(props: GatedChildrenProps): ReactNode {
  const [isServerRender] = useState(useIsServerRender());
  return isServerRender ? <GatedChildren {...props} /> : <ChildrenInSuspense {...props} />;
}

/** React 19 tells a boundary that has not hydrated of a changed context only if a component above it skips its render. */
function Boundary(props: GatedChildrenProps): ReactNode {
  const Activity = getActivity();
  if (!Activity) return <ChildrenInSuspense {...props} />;
  return (
    <Activity>
      <ChildrenInActivity {...props} />
    </Activity>
  );
}

/** Returns the content of a served LazyLoad, which hydrates when `isNear` or when the reader uses it. */
export function useHydrationWhenNear({ isActive, wrapper, isNear, placeholder, children }: Props): ReactNode {
  const [gate] = useState(() => (isActive ? new HydrationGate() : undefined));
  const [isHydrated, setIsHydrated] = useState(false);
  const boundary = (fallback: ReactNode): ReactNode =>
    gate && (
      <Boundary gate={gate} fallback={fallback} onHydrated={() => setIsHydrated(true)}>
        {children}
      </Boundary>
    );
  // The very same element until then: any update to a boundary that has not hydrated makes React render it anew.
  const [dehydrated] = useState(() => boundary(<ServerNodes wrapper={wrapper}>{placeholder}</ServerNodes>));
  useIsomorphicLayoutEffect(() => {
    if (!gate) return;
    if (isNear) gate.open();
    return wrapper.current && !isHydrated ? gate.watchUse(wrapper.current) : undefined;
  }, [isNear, isHydrated]);
  return isHydrated ? boundary(placeholder) : dehydrated;
}
