import { useEffect, useRef } from 'react';
import { listenTo } from '../core/dom/events';
import { useLatest } from '../react/shared/use-latest';

const MARK = 'lazylensLightbox';

function isMarked(): boolean {
  return Boolean((history.state as Record<string, unknown> | null)?.[MARK]);
}

/** Adds an entry to the history, so that Back calls `onBack` and stays on the page. Returns the way to take it back. */
export function useBackButton(onBack: () => void): () => void {
  const latestOnBack = useLatest(onBack);
  const stage = useRef<'new' | 'added' | 'left'>('new');
  useEffect(() => {
    // Strict Mode runs this twice. Routers keep data of their own in the state, which must stay.
    if (stage.current === 'new') {
      history.pushState({ ...(history.state as object), [MARK]: true }, '');
      stage.current = 'added';
    }
    return listenTo(window, {
      popstate() {
        if (stage.current === 'left') return;
        stage.current = 'left';
        latestOnBack.current();
      },
    });
  }, [latestOnBack]);

  return () => {
    if (stage.current === 'added' && isMarked()) history.back();
    stage.current = 'left';
  };
}
