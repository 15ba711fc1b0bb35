import { useEffect, useState } from 'react';
import { listenTo } from '../../core/dom/events';
import { loadedLightbox, loadLightbox, type Loaded } from './load';

interface LibraryState {
  loaded?: Loaded;
  /** It is there while the code could not be fetched. */
  retry?: () => void;
}

export function useLibrary(): LibraryState {
  const [state, setState] = useState<LibraryState>({ loaded: loadedLightbox() });
  useEffect(() => {
    if (state.loaded) return;
    if (state.retry) return listenTo(window, { online: state.retry });
    let isCurrent = true;
    loadLightbox().then(
      (loaded) => setState({ loaded }),
      // A render that threw would take the page down, for what may be a moment's loss of the network.
      (error) => {
        if (!isCurrent) return;
        console.error(error);
        setState({ retry: () => setState({}) });
      },
    );
    return () => {
      isCurrent = false;
    };
  }, [state]);
  return state;
}
