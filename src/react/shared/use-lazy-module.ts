import { useEffect, useState } from 'react';
import { listenTo } from '../../core/dom/events';

/** A part of lazylens that few pages need. */
export interface LazyModule<T> {
  /** Set once any component on the page has fetched it. */
  exported?: T;
  fetch(): Promise<void>;
}

export interface LazyModuleState<T> {
  code?: T;
  /** Set while the code has failed to load. */
  retry?: () => void;
}

function reportForGallery(error: unknown): void {
  console.error('lazylens: LazyGallery could not load a part of its code.', error);
}

/** Fetches the module once `isWanted` is true. */
export function useLazyModule<T>(
  lazyModule: LazyModule<T>,
  isWanted: boolean,
  report = reportForGallery,
): LazyModuleState<T> {
  const [state, setState] = useState<LazyModuleState<T>>({ code: lazyModule.exported });
  useEffect(() => {
    if (!isWanted || state.code) return;
    if (state.retry) return listenTo(window, { online: state.retry });
    let isCurrent = true;
    lazyModule.fetch().then(
      () => setState({ code: lazyModule.exported }),
      // Not thrown, because a brief network failure must not take down the page.
      (error: unknown) => {
        if (!isCurrent) return;
        report(error);
        setState({ retry: () => setState({}) });
      },
    );
    return () => {
      isCurrent = false;
    };
  }, [lazyModule, isWanted, report, state]);
  return isWanted ? state : {};
}
