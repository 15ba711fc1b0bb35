import { useEffect, useRef, useState } from 'react';
import { useLatest } from '../../react/shared/use-latest';
import { loadLightbox, type Loaded } from './load';

interface LibraryState {
  loaded?: Loaded;
  /** Wraps the user's handler of an event which shows that the reader may open a photo. */
  withIntent: <Event>(handler?: (event: Event) => void) => (event: Event) => void;
}

/** Loads the lightbox's code when it is needed, or before that, at the first sign of intent. */
export function useLibrary(isNeeded: boolean, onFailure: () => void): LibraryState {
  const [loaded, setLoaded] = useState<Loaded>();
  const hasSeenIntent = useRef(false);
  const latestOnFailure = useLatest(onFailure);
  useEffect(() => {
    if (!isNeeded || loaded) return;
    // A render that threw would take the page down, for what may be a moment's loss of the network.
    loadLightbox().then(setLoaded, (error) => {
      latestOnFailure.current();
      reportError(error);
    });
  }, [isNeeded, loaded, latestOnFailure]);

  function noteIntent(): void {
    if (hasSeenIntent.current) return;
    hasSeenIntent.current = true;
    // A failure is told when a tile is pressed.
    loadLightbox().then(setLoaded, () => {});
  }
  return {
    loaded,
    withIntent: (handler) => (event) => {
      handler?.(event);
      noteIntent();
    },
  };
}
