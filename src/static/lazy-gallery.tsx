import type { ReactElement, ReactNode } from 'react';
import { firstScreenCount } from '../layout/first-screen';
import { containerPropsOf, planBlock, settingsOf, sizesOf } from '../layout/gallery';
import type { ContainerProps, GalleryOptions, TilePlan } from '../layout/gallery';
import type { TileFields } from '../layout/item';
import { labelOf } from '../layout/labels';
import { MASONRY_IN_PRINT } from '../layout/masonry';
import { keysOf, outlineOf } from '../layout/outline';
import { staticImageTags } from '../markup/image/static-image';
import { renderPlayer, withPlayMark } from './clip';
import type { LazyImageProps, WithoutScript } from './lazy-image';
import { renderImage } from './picture';
import { loneBlockOf, renderBlocks } from './section';
import { tileContent, type GalleryItem } from './tile';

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

/** Lays out a list of pictures as justified rows, masonry or a grid. It needs no script. */
export function LazyGallery<T extends LazyImageProps>(props: LazyGalleryProps<T>): ReactElement {
  const { renderItem, onSelect, maxDensity, renderSection, virtual, pages, style, ...shared } = props;
  const { images, labels, layout, priority = 0 } = props;
  if (pages) {
    throw new TypeError("lazylens: LazyGallery's pages needs a script. Import it from lazylens, not lazylens/static.");
  }
  const settings = settingsOf(props, Boolean(renderItem));
  const outline = outlineOf(images);
  const keys = keysOf(images);
  const plans = outline.blocks.map((block) => planBlock(settings, outline, block));
  const lone = loneBlockOf(plans);
  const previewed = priority > 0 ? firstScreenCount(settings, outline) : 0;

  function renderTile(tile: TilePlan): ReactElement {
    const { index, ratio, pictureRatio } = tile;
    const image = images[index]!;
    const label = labelOf(image, index, labels);
    // `auto` is the width of the box, which is too little for a picture that spills over it.
    const sizes = `${pictureRatio > ratio ? '' : 'auto,'}${sizesOf(settings, pictureRatio)}`;
    const urgency = { priority: index < priority, preloadPreview: index < previewed || undefined };
    return (
      <div key={keys[index]} style={tile.style}>
        {tileContent(image, tile, {
          label,
          renderItem,
          renderPicture: (picture) => renderImage(staticImageTags({ ...urgency, sizes, ...picture })),
          renderClip: (clip, poster) => withPlayMark(renderPlayer(clip, poster, label), clip),
        })}
      </div>
    );
  }
  return (
    <div {...lone?.attributes} {...containerPropsOf(shared)} style={{ ...lone?.container, ...style }}>
      {renderBlocks(plans, { gap: settings.gap, renderTile })}
      {layout === 'masonry' && <style dangerouslySetInnerHTML={{ __html: MASONRY_IN_PRINT }} />}
    </div>
  );
}
