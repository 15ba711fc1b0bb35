// The content of a tile, for both `lazylens` and `lazylens/static`.
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import type { TileLayout } from '../layout/gallery';
import { getItemVideo, pickImageProps, getTileFields, type ItemVideo } from '../layout/item';
import type { LazyImageProps } from '../markup/image/image-props';
import { withCaption } from './caption';
import { withPlayBadge } from './video';

export interface GalleryItem<T> {
  image: T;
  index: number;
  /** The image, inside its button if there is `onSelect`. */
  children: ReactElement;
}

/** The parts that the two galleries render differently. */
interface TileRenderers<T> {
  label?: string;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  renderImage: (imageProps: LazyImageProps) => ReactElement;
  /** For a video that plays in its tile. */
  renderVideo: (video: ItemVideo, poster: LazyImageProps) => ReactElement;
  /** Replaces the link and the player. */
  renderButton?: (content: ReactElement) => ReactElement;
}

const IMAGE_STYLE: CSSProperties = { display: 'block', width: '100%', height: 'auto', margin: 0, objectFit: 'cover' };

function wrapInLink(content: ReactElement, href: string | undefined, label: string | undefined): ReactElement {
  if (!href) return content;
  return (
    <a href={href} style={{ display: 'block' }} aria-label={label}>
      {content}
    </a>
  );
}

export function renderTileContent<T extends LazyImageProps>(
  image: T,
  tile: TileLayout,
  renderers: TileRenderers<T>,
): ReactNode {
  const { label, renderItem, renderImage, renderVideo, renderButton } = renderers;
  const { caption, href } = getTileFields(renderItem ? {} : image);
  const video = getItemVideo(image);
  const imageProps = { ...pickImageProps(image), style: { ...IMAGE_STYLE, aspectRatio: tile.ratio, ...image.style } };
  const hasPlayer = video !== undefined && !href && !renderButton;

  function renderStill(): ReactElement {
    const still = video ? withPlayBadge(renderImage(imageProps), video) : renderImage(imageProps);
    return renderButton ? renderButton(still) : wrapInLink(still, href, label);
  }
  const children = hasPlayer ? renderVideo(video, imageProps) : renderStill();
  return renderItem
    ? renderItem({ image, index: tile.index, children })
    : withCaption(children, caption, tile, hasPlayer);
}
