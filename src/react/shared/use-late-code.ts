import { useEffect, useState } from 'react';
import { listenTo } from '../../core/dom/events';

/** A part of lazylens that few pages need. */
export interface LatePart<T> {
  /** It is there once any component of the page has fetched it. */
  exported?: T;
  fetch(): Promise<void>;
}

export interface LateCode<T> {
  code?: T;
  /** It is there while the code could not be fetched. */
  retry?: () => void;
}

function reportForGallery(error: unknown): void {
  console.error('lazylens: LazyGallery could not load a part of its code.', error);
}

/** Fetches the part once a component wants it. */
export function useLateCode<T>(part: LatePart<T>, isWanted: boolean, report = reportForGallery): LateCode<T> {
  const [state, setState] = useState<LateCode<T>>({ code: part.exported });
  useEffect(() => {
    if (!isWanted || state.code) return;
    if (state.retry) return listenTo(window, { online: state.retry });
    let isCurrent = true;
    part.fetch().then(
      () => setState({ code: part.exported }),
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
  }, [part, isWanted, report, state]);
  return isWanted ? state : {};
}
