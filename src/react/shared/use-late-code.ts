import { useEffect, useState } from 'react';
import { listenTo } from '../../core/dom/events';
import type { Chunk } from './chunk';

export interface LateCode<T> {
  code?: T;
  /** It is there while the code could not be fetched. */
  retry?: () => void;
}

/** Fetches a part of lazylens that few pages need, once a component wants it. */
export function useLateCode<T>(chunk: Chunk<T>, isWanted: boolean): LateCode<T> {
  const [state, setState] = useState<LateCode<T>>({ code: chunk.exported });
  useEffect(() => {
    if (!isWanted || state.code) return;
    if (state.retry) return listenTo(window, { online: state.retry });
    chunk.fetch().then(
      () => setState({ code: chunk.exported }),
      (error: unknown) => {
        console.error('lazylens: LazyGallery could not load a part of its code.', error);
        setState({ retry: () => setState({}) });
      },
    );
  }, [chunk, isWanted, state]);
  return isWanted ? state : {};
}
