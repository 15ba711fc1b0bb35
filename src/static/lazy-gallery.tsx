import type { ReactElement, ReactNode } from 'react';
import { containerPropsOf, planGallery } from '../layout/gallery';
import type { ContainerProps, GalleryOptions, TilePlan } from '../layout/gallery';
import { clipOf, tileFieldsOf, type TileFields } from '../layout/item';
import { labelOf } from '../layout/labels';
import { MASONRY_IN_PRINT } from '../layout/masonry';
import { staticImageTags } from '../markup/static-image';
import { withCaption } from './caption';
import { renderPlayer, withPlayMark } from './clip';
import type { LazyImageProps, WithoutScript } from './lazy-image';
import { renderImage } from './picture';
import { inLink, picturePropsOf, type GalleryItem } from './tile';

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
  const { images, labels, layout, priority = 0 } = props;
  const plan = planGallery(props, !renderItem);

  function pictureOf({ ratio, pictureRatio }: TilePlan, index: number, isLink: boolean): ReactElement {
    const image = images[index]!;
    const clip = clipOf(image);
    const pictureProps = picturePropsOf(image, ratio);
    if (clip && !isLink) return withPlayMark(renderPlayer(clip, pictureProps, labelOf(image, index, labels)), clip);
    // `auto` is the width of the box, which is too little for a picture that spills over it.
    const sizes = `${pictureRatio > ratio ? '' : 'auto,'}${plan.sizesOf(pictureRatio)}`;
    const picture = renderImage(staticImageTags({ priority: index < priority, sizes, ...pictureProps }));
    return clip ? withPlayMark(picture, clip) : picture;
  }

  function contentOf(tile: TilePlan, index: number): ReactNode {
    const image = images[index]!;
    if (renderItem) return renderItem({ image, index, children: pictureOf(tile, index, false) });
    const { caption, href } = tileFieldsOf(image);
    const content = inLink(pictureOf(tile, index, Boolean(href)), href, labelOf(image, index, labels));
    return withCaption(content, caption, tile, Boolean(clipOf(image)) && !href);
  }

  return (
    <div {...plan.attributes} {...containerPropsOf(shared)} style={{ ...plan.container, ...style }}>
      {plan.tiles.map((tile, index) => (
        <div key={tile.key} style={tile.place}>
          {contentOf(tile, index)}
        </div>
      ))}
      {plan.filler && <div style={plan.filler} />}
      {layout === 'masonry' && <style dangerouslySetInnerHTML={{ __html: MASONRY_IN_PRINT }} />}
    </div>
  );
}
