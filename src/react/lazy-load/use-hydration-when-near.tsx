// React leaves server HTML as it is while the boundary around it is suspended, and hydrates it afterwards.
import * as React from 'react';
import { Suspense, useState, type ReactNode, type RefObject } from 'react';
import { canObserve } from '../../core/visibility/observer-pool';
import { useIsServed } from '../shared/lifecycle';
import { useCommitEffect } from '../shared/use-latest';
import { Gate } from './gate';

interface Props {
  isActive: boolean;
  wrapper: RefObject<HTMLElement | null>;
  isNear: boolean;
  placeholder: ReactNode;
  children: ReactNode;
}

interface ContentProps {
  gate: Gate;
  onHydrated: () => void;
  fallback: ReactNode;
  children: ReactNode;
}

/** React 19.2 brought it, and also began to stream a large Suspense boundary out of line, where only a script finds it. */
function activityIfAny(): typeof React.Activity | undefined {
  return Reflect.get(React, 'Activity');
}

function Content({ gate, onHydrated, children }: ContentProps): ReactNode {
  // Where React has given up on the server's HTML, waiting would leave the place empty.
  const isHydrating = useIsServed() && canObserve();
  if (isHydrating) gate.pass();
  useCommitEffect(() => {
    gate.onHydrated();
    onHydrated();
  }, []);
  return children;
}

/** If React must drop the server's HTML before a child's code has arrived, this puts the same nodes back meanwhile. */
function ServerNodes({ wrapper, children }: Pick<Props, 'wrapper' | 'children'>): ReactNode {
  const [nodes] = useState(() => [...(wrapper.current?.childNodes ?? [])].filter((node) => !(node instanceof Comment)));
  useCommitEffect(() => {
    wrapper.current?.append(...nodes);
    return () => {
      for (const node of nodes) node.remove();
    };
  }, []);
  return nodes.length > 0 ? null : children;
}

function SuspendingContent(props: ContentProps): ReactNode {
  return (
    <Suspense fallback={props.fallback}>
      <Content {...props} />
    </Suspense>
  );
}

/** Activity has no fallback, which is needed once React has given up on the server's HTML. */
function ContentInActivity(props: ContentProps): ReactNode {
  const [isServed] = useState(useIsServed());
  return isServed ? <Content {...props} /> : <SuspendingContent {...props} />;
}

/** React 19 tells a boundary that has not hydrated of a changed context only if a component above it skips its render. */
function Boundary(props: ContentProps): ReactNode {
  const Activity = activityIfAny();
  if (!Activity) return <SuspendingContent {...props} />;
  return (
    <Activity>
      <ContentInActivity {...props} />
    </Activity>
  );
}

/** Returns the content of a served LazyLoad, which hydrates when `isNear` or when the reader uses it. */
export function useHydrationWhenNear({ isActive, wrapper, isNear, placeholder, children }: Props): ReactNode {
  const [gate] = useState(() => (isActive ? new Gate() : undefined));
  const [isHydrated, setIsHydrated] = useState(false);
  const boundary = (fallback: ReactNode): ReactNode =>
    gate && (
      <Boundary gate={gate} fallback={fallback} onHydrated={() => setIsHydrated(true)}>
        {children}
      </Boundary>
    );
  // The very same element until then: any update to a boundary that has not hydrated makes React render it anew.
  const [dormant] = useState(() => boundary(<ServerNodes wrapper={wrapper}>{placeholder}</ServerNodes>));
  useCommitEffect(() => {
    if (!gate) return;
    if (isNear) gate.open();
    return wrapper.current && !isHydrated ? gate.watchUse(wrapper.current) : undefined;
  }, [isNear, isHydrated]);
  return isHydrated ? boundary(placeholder) : dormant;
}
