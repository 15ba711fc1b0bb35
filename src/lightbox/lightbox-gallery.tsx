import { useRef, type ReactElement } from 'react';
import type { AlbumItem } from '../album/album';
import { findName, nameOf, type TileFields } from '../layout/item';
import type { AcceptedImageProps, LazyImageProps } from '../markup/image/image-props';
import { Gallery } from '../react/gallery/lazy-gallery';
import { FailureNotice } from '../react/shared/failure-notice';
import type { LazyGalleryProps, WithEitherSource, WithPages } from '../react/gallery/props';
import { useSource } from '../react/gallery/use-source';
import { linkTo } from './history/link';
import { useAlbumPages } from './use-album-pages';
import { useFeed } from './use-feed';
import { useLibrary } from './stage/use-library';
import { useOpenIndex } from './use-open-index';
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
export function LightboxGallery(props: WithPages<LightboxGalleryProps<AlbumItem>>): ReactElement;
export function LightboxGallery<T extends AcceptedImageProps>(props: LightboxGalleryProps<T>): ReactElement;
export function LightboxGallery<T extends AcceptedImageProps>(
  props: WithEitherSource<LightboxGalleryProps<T>>,
): ReactElement {
  const { lightbox, shareable, open, onOpenChange, onSelect, onPointerMove, onPointerDown, onFocus, ...rest } = props;
  const source = useSource(props);
  const { items, retry } = source;
  const { store, guessIndex } = source.catalogue;
  const gallery = useRef<HTMLDivElement>(null);
  const openName = useOpenName(props, (name) => findName(items, name));
  const { index, isOpen, moveTo } = useOpenIndex({ items, guessIndex }, openName);
  const soughtName = isOpen ? undefined : (openName.name ?? openName.sought);
  useAlbumPages(store, isOpen ? index : undefined, soughtName);
  const { loaded, withIntent } = useLibrary(isOpen || Boolean(props.pages && soughtName), () => openName.close(true));
  const hasMore = useFeed(isOpen ? index : undefined, items.length);
  const linkOf = shareable && open === undefined ? linkOfItem : undefined;

  function select(image: T, at: number): void {
    onSelect?.(image, at);
    moveTo(at);
  }

  return (
    <>
      <Gallery
        {...rest}
        source={source}
        heldIndex={index}
        element={gallery}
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
          failure={retry && <FailureNotice labels={props.labels} onRetry={retry} />}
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
