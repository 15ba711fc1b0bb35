import { useRef, useState, type ReactElement } from 'react';
import type { TileFields } from '../layout/item';
import type { AcceptedImageProps, LazyImageProps } from '../markup/image-props';
import { LazyGallery, type LazyGalleryProps } from '../react/gallery/lazy-gallery';
import { loadLightbox, type Loaded } from './load';
import type { LightboxOptions } from './viewer/viewer';

export interface LightboxGalleryProps<
  T extends AcceptedImageProps = LazyImageProps & TileFields,
> extends LazyGalleryProps<T> {
  /** Props of yet-another-react-lightbox. Its `plugins` are added to Zoom, Video and Captions. */
  lightbox?: LightboxOptions;
}

/** A LazyGallery whose tiles open in a lightbox. */
export function LightboxGallery<T extends AcceptedImageProps>(props: LightboxGalleryProps<T>): ReactElement {
  const { lightbox, onSelect, onPointerMove, onPointerDown, onFocus, ...gallery } = props;
  const [loaded, setLoaded] = useState<Loaded>();
  const [selected, setSelected] = useState<number>();
  const hasSeenIntent = useRef(false);

  function noteIntent<Event>(handler?: (event: Event) => void): (event: Event) => void {
    return (event) => {
      handler?.(event);
      if (hasSeenIntent.current) return;
      hasSeenIntent.current = true;
      // A failure is told when a tile is pressed.
      loadLightbox().then(setLoaded, () => {});
    };
  }

  function select(image: T, index: number): void {
    onSelect?.(image, index);
    setSelected(index);
    if (loaded) return;
    // A render that threw would take the page down, for what may be a moment's loss of the network.
    loadLightbox().then(setLoaded, (error) => {
      setSelected(undefined);
      reportError(error);
    });
  }

  return (
    <>
      <LazyGallery
        {...gallery}
        onSelect={select}
        onPointerMove={noteIntent(onPointerMove)}
        onPointerDown={noteIntent(onPointerDown)}
        onFocus={noteIntent(onFocus)}
      />
      {loaded && selected !== undefined && (
        <loaded.Viewer
          library={loaded.library}
          options={lightbox}
          items={props.images}
          maxDensity={props.maxDensity}
          openedAt={selected}
          onClosed={() => setSelected(undefined)}
        />
      )}
    </>
  );
}
