import { useEffect, useLayoutEffect, useRef } from 'react';

function chooseLayoutEffect(): typeof useEffect {
  return typeof document === 'undefined' ? useEffect : useLayoutEffect;
}

/** A layout effect, of which React 18 would warn on the server. */
export const useIsomorphicLayoutEffect = /* @__PURE__ */ chooseLayoutEffect();

/** The value of the last committed render, for callbacks that must not re-subscribe when it changes. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  useIsomorphicLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
