import { useRef, type ButtonHTMLAttributes, type ReactElement } from 'react';
import { focusInPlace } from '../../core/dom/focus';
import { walkAncestors } from '../../core/visibility/scrollers';
import { useIsomorphicLayoutEffect } from './use-latest';

/** A button that may unmount while it has the focus. The focus then moves to an ancestor, so Tab continues there. */
export function FocusSafeButton(props: ButtonHTMLAttributes<HTMLButtonElement>): ReactElement {
  const ref = useRef<HTMLButtonElement>(null);
  useIsomorphicLayoutEffect(() => {
    const button = ref.current!;
    return () => {
      if (!button.matches(':focus')) return;
      const ancestors = [...walkAncestors(button)];
      // React removes the button after this, and the app may then place the focus itself.
      queueMicrotask(() => {
        const { activeElement, body } = button.ownerDocument;
        if (activeElement === body) focusInPlace(ancestors.find(({ isConnected }) => isConnected));
      });
    };
  }, []);
  return <button type="button" {...props} ref={ref} />;
}
