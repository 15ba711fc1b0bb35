import type { ReactElement, ReactNode } from 'react';
import { countInitialTiles } from '../layout/initial-tiles';
import { getContainerProps, layoutBlock, resolveSettings, getSizes } from '../layout/gallery';
import type { ContainerProps, GalleryOptions, TileLayout } from '../layout/gallery';
import type { TileFields } from '../layout/item';
import { getTileLabel } from '../layout/labels';
import { MASONRY_IN_PRINT } from '../layout/masonry';
import { computeItemKeys, computeOutline } from '../layout/outline';
import { staticImageTags } from '../markup/image/static-image';
import { renderPlayer, withPlayBadge } from './video';
import type { LazyImageProps, WithoutScript } from './lazy-image';
import { renderImageTags } from './image';
import { getOnlyBlock, renderBlocks } from './section';
import { renderTileContent, type GalleryItem } from './tile';

export interface LazyGalleryProps<T extends LazyImageProps = LazyImageProps & TileFields>
  extends GalleryOptions<T>, WithoutScript<ContainerProps, never> {
  /** Renders a tile's content, in place of its `caption` and `href`. */
  renderItem?(this: void, item: GalleryItem<T>): ReactNode;
  onSelect?: never;
  maxDensity?: never;
  renderSection?: never;
  virtual?: never;
  pages?: never;
}

/** Lays out a list of images as justified rows, masonry or a grid. It needs no script. */
export function LazyGallery<T extends LazyImageProps>(props: LazyGalleryProps<T>): ReactElement {
  const { renderItem, onSelect, maxDensity, renderSection, virtual, pages, style, ...shared } = props;
  const { images, labels, layout, priority = 0 } = props;
  if (pages) {
    throw new TypeError("lazylens: LazyGallery's pages needs a script. Import it from lazylens, not lazylens/static.");
  }
  const settings = resolveSettings(props, Boolean(renderItem));
  const outline = computeOutline(images);
  const keys = computeItemKeys(images);
  const blockLayouts = outline.blocks.map((block) => layoutBlock(settings, outline, block));
  const onlyBlock = getOnlyBlock(blockLayouts);
  const previewCount = priority > 0 ? countInitialTiles(settings, outline) : 0;

  function renderTile(tile: TileLayout): ReactElement {
    const { index, ratio, imageRatio } = tile;
    const image = images[index]!;
    const label = getTileLabel(image, index, labels);
    // `auto` means the box's width, which is too small for a wider image that the box crops.
    const sizes = `${imageRatio > ratio ? '' : 'auto,'}${getSizes(settings, imageRatio)}`;
    const urgency = { priority: index < priority, preloadPreview: index < previewCount || undefined };
    return (
      <div key={keys[index]} style={tile.style}>
        {renderTileContent(image, tile, {
          label,
          renderItem,
          renderImage: (imageProps) => renderImageTags(staticImageTags({ ...urgency, sizes, ...imageProps })),
          renderVideo: (video, poster) => withPlayBadge(renderPlayer(video, poster, label), video),
        })}
      </div>
    );
  }
  return (
    <div {...onlyBlock?.attributes} {...getContainerProps(shared)} style={{ ...onlyBlock?.container, ...style }}>
      {renderBlocks(blockLayouts, { gap: settings.gap, renderTile })}
      {layout === 'masonry' && <style dangerouslySetInnerHTML={{ __html: MASONRY_IN_PRINT }} />}
    </div>
  );
}
