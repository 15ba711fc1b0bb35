import { useEffect, useLayoutEffect, useRef } from 'react';

/** React 18 warns of layout effects on the server. */
export const useCommitEffect = /* @__PURE__ */ (() => (typeof document == 'undefined' ? useEffect : useLayoutEffect))();

/** The value of the last committed render, for callbacks that must not re-subscribe when it changes. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  useCommitEffect(() => {
    latest.current = value;
  });
  return latest;
}
