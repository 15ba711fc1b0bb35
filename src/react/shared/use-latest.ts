import { useEffect, useLayoutEffect, useRef } from 'react';

function chooseLayoutEffect(): typeof useEffect {
  return typeof document === 'undefined' ? useEffect : useLayoutEffect;
}

/** `useLayoutEffect`, except on the server, where React 18 warns about it. */
export const useIsomorphicLayoutEffect = /* @__PURE__ */ chooseLayoutEffect();

/** The value of the last committed render, for callbacks that must not re-subscribe when it changes. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  useIsomorphicLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
