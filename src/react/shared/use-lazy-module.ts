import { useEffect, useState } from 'react';
import { listenTo } from '../../core/dom/events';

/** A part of lazylens that few pages need. */
export interface LazyModule<T> {
  /** It is there once any component of the page has fetched it. */
  exported?: T;
  fetch(): Promise<void>;
}

export interface LazyModuleState<T> {
  code?: T;
  /** It is there while the code could not be fetched. */
  retry?: () => void;
}

function reportForGallery(error: unknown): void {
  console.error('lazylens: LazyGallery could not load a part of its code.', error);
}

/** Fetches the part once a component wants it. */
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
      // A render that threw would take the page down, for what may be a moment's loss of the network.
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
