import { useEffect, useLayoutEffect, useRef } from 'react';

function chooseCommitEffect(): typeof useEffect {
  return typeof document === 'undefined' ? useEffect : useLayoutEffect;
}

/** A layout effect, of which React 18 would warn on the server. */
export const useCommitEffect = /* @__PURE__ */ chooseCommitEffect();

/** The value of the last committed render, for callbacks that must not re-subscribe when it changes. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  useCommitEffect(() => {
    latest.current = value;
  });
  return latest;
}
