import type { ReactElement, ReactNode } from 'react';
import { containerPropsOf, planGallery } from '../layout/gallery';
import type { ContainerProps, GalleryOptions, TilePlan } from '../layout/gallery';
import { tileFieldsOf, type TileFields } from '../layout/item';
import { staticImageTags } from '../markup/static-image';
import type { LazyImageProps, WithoutScript } from './lazy-image';
import { renderImage } from './picture';
import { inLink, labelOf, picturePropsOf, withCaption, type GalleryItem } from './tile';

export interface LazyGalleryProps<T extends LazyImageProps = LazyImageProps & TileFields>
  extends GalleryOptions<T>, WithoutScript<ContainerProps, never> {
  /** Renders a tile's content, in place of its `caption` and `href`. */
  renderItem?(this: void, item: GalleryItem<T>): ReactNode;
  onSelect?: never;
  maxDensity?: never;
}

/** Lays out a list of pictures as justified rows, masonry or a grid. It needs no script. */
export function LazyGallery<T extends LazyImageProps>(props: LazyGalleryProps<T>): ReactElement {
  const { renderItem, onSelect, maxDensity, style, ...shared } = props;
  const { images, priority = 0 } = props;
  const plan = planGallery(props, !renderItem);

  function contentOf({ ratio, pictureRatio, captionHeight }: TilePlan, index: number): ReactNode {
    const image = images[index]!;
    // `auto` is the width of the box, which is too little for a picture that spills over it.
    const sizes = `${pictureRatio > ratio ? '' : 'auto,'}${plan.sizesOf(pictureRatio)}`;
    const picture = renderImage(
      staticImageTags({ priority: index < priority, sizes, ...picturePropsOf(image, ratio) }),
    );
    if (renderItem) return renderItem({ image, index, children: picture });
    const { caption, href } = tileFieldsOf(image);
    return withCaption(inLink(picture, href, labelOf(image, index)), caption, captionHeight);
  }

  return (
    <div {...containerPropsOf(shared)} style={{ ...plan.container, ...style }}>
      {plan.tiles.map((tile, index) => (
        <div key={tile.key} style={tile.place}>
          {contentOf(tile, index)}
        </div>
      ))}
      {plan.filler && <div style={plan.filler} />}
    </div>
  );
}
