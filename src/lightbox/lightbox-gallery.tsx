import { useRef, type ReactElement } from 'react';
import type { TileFields } from '../layout/item';
import { nameOf } from '../layout/item';
import type { AcceptedImageProps, LazyImageProps } from '../markup/image-props';
import { Gallery, type GalleryHandle, type LazyGalleryProps } from '../react/gallery/lazy-gallery';
import { linkTo } from './history/entry';
import { useFeed } from './use-feed';
import { useLibrary } from './use-library';
import { indexOfName, useOpenIndex } from './use-open-index';
import { useOpenName, type OpenOptions } from './use-open-name';
import type { LightboxOptions } from './viewer/library';

export interface LightboxGalleryProps<T extends AcceptedImageProps = LazyImageProps & TileFields>
  extends LazyGalleryProps<T>, OpenOptions {
  /** Props of yet-another-react-lightbox. Its `plugins` are added to Zoom, Video and Captions. */
  lightbox?: LightboxOptions;
}

function linkOfItem(item: AcceptedImageProps): string {
  return linkTo(nameOf(item));
}

/** A LazyGallery whose tiles open in a lightbox. */
export function LightboxGallery<T extends AcceptedImageProps>(props: LightboxGalleryProps<T>): ReactElement {
  const { lightbox, shareable, open, onOpenChange, onSelect, onPointerMove, onPointerDown, onFocus, ...rest } = props;
  const items = props.images;
  const gallery = useRef<GalleryHandle>(null);
  const openName = useOpenName(props, (name) => indexOfName(items, name) >= 0);
  const { index, isOpen, moveTo } = useOpenIndex(items, openName);
  const { loaded, noteIntent } = useLibrary(isOpen, () => openName.close(true));
  const hasMore = useFeed(isOpen ? index : undefined, items.length);
  const linkOf = shareable && open === undefined ? linkOfItem : undefined;

  function withIntent<Event>(handler?: (event: Event) => void): (event: Event) => void {
    return (event) => {
      handler?.(event);
      noteIntent();
    };
  }

  function select(image: T, at: number): void {
    onSelect?.(image, at);
    moveTo(at);
  }

  return (
    <>
      <Gallery
        {...rest}
        handle={gallery}
        linkOf={linkOf}
        onSelect={select}
        onPointerMove={withIntent(onPointerMove)}
        onPointerDown={withIntent(onPointerDown)}
        onFocus={withIntent(onFocus)}
      />
      {loaded && (
        <loaded.Viewer
          library={loaded.library}
          options={lightbox}
          gallery={gallery}
          items={items}
          hasMore={hasMore}
          linkOf={linkOf}
          maxDensity={props.maxDensity}
          index={index}
          isOpen={isOpen}
          onMove={moveTo}
          onClose={openName.close}
        />
      )}
    </>
  );
}
