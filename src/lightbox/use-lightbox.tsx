// The logic that `Lightbox` and `LightboxGallery` share. Each adds its own elements that open it.
import { useState, type ReactElement } from 'react';
import { findName, getItemName } from '../layout/item';
import type { LazyImageProps } from '../markup/image/image-props';
import { linkTo } from './history/link';
import { Modal } from './modal/modal';
import type { ModalProps } from './modal/open-modal';
import { useFeed } from './use-feed';
import { useOpenIndex, type ItemsProps } from './use-open-index';
import { useOpenName, type OpenOptions } from './use-open-name';
import type { LightboxOptions } from './viewer/library';

export interface SharedLightboxProps extends OpenOptions {
  /** Props of yet-another-react-lightbox. Its `plugins` are added to Zoom, Video and Captions. */
  lightbox?: LightboxOptions;
}

type PageProps = ItemsProps & Pick<ModalProps, 'container' | 'findItemElement' | 'retry' | 'labels' | 'maxDensity'>;

export interface LightboxState {
  /** The index of the open item, or else of the last one that was open. */
  index: number;
  isOpen: boolean;
  /** The name of an item that should be open but is not among the items. */
  pendingName?: string;
  hasLinks: boolean;
  openAt: (index: number) => void;
  /** Render it next to the photos. It is `false` until the first opening. */
  modal: ReactElement | false;
}

const NO_OPTIONS: LightboxOptions = {};

function getItemLink(item: LazyImageProps): string {
  return linkTo(getItemName(item));
}

export function useLightbox(props: SharedLightboxProps, { estimateIndex, ...onPage }: PageProps): LightboxState {
  const { items } = onPage;
  const openName = useOpenName(props, (name) => findName(items, name));
  const { index, isOpen, moveTo } = useOpenIndex({ items, estimateIndex }, openName);
  const hasMore = useFeed(isOpen ? index : undefined, items.length);
  const [hasOpened, setHasOpened] = useState(false);
  if (isOpen && !hasOpened) setHasOpened(true);

  const hasLinks = Boolean(props.shareable) && props.open === undefined;
  const modal = hasOpened && (
    <Modal
      {...onPage}
      options={props.lightbox ?? NO_OPTIONS}
      hasMore={hasMore}
      getLink={hasLinks ? getItemLink : undefined}
      index={index}
      isOpen={isOpen}
      onMove={moveTo}
      onClose={openName.close}
    />
  );
  const pendingName = isOpen ? undefined : (openName.name ?? openName.pendingName);
  return { index, isOpen, pendingName, hasLinks, openAt: moveTo, modal };
}
