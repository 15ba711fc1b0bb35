import { memo, type ReactElement, type ReactNode } from 'react';
import type { TilePlan } from '../../layout/gallery';
import { clipOf, nameOf, tileFieldsOf } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { withCaption } from '../../static/caption';
import { withPlayMark } from '../../static/clip';
import { inLink, picturePropsOf, type GalleryItem } from '../../static/tile';
import { LazyImage } from '../image/lazy-image';
import { ClipInPlace } from './clip-in-place';
import { TileButton } from './tile-button';

interface TileProps<T> extends TilePlan {
  /** Missing while its page has not arrived. */
  image?: T;
  tabIndex?: number;
  label?: string;
  link?: string;
  priority: boolean;
  preloadPreview?: boolean;
  sizes?: string;
  maxDensity?: number;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  onSelect?: (image: T, index: number) => void;
}

function pictureOf<T extends AcceptedImageProps>(image: T, props: TileProps<T>, href?: string): ReactElement {
  const { index, label, ratio, priority, preloadPreview, sizes, maxDensity, onSelect } = props;
  const clip = clipOf(image);
  const pictureProps = picturePropsOf(image, ratio);
  // The tiles of an album in pages have their place as their key, and another item may come to lie there.
  const key = nameOf(image);
  const picture = (
    <LazyImage
      key={key}
      keepPrevious
      priority={priority}
      preloadPreview={preloadPreview}
      sizes={sizes}
      maxDensity={maxDensity}
      {...pictureProps}
    />
  );
  const content = clip ? withPlayMark(picture, clip) : picture;
  if (onSelect) {
    return (
      <TileButton label={label} href={props.link} onClick={() => onSelect(image, index)}>
        {content}
      </TileButton>
    );
  }
  if (!clip || href) return inLink(content, href, label);
  return (
    <ClipInPlace key={key} clip={clip} poster={pictureProps} label={label}>
      {content}
    </ClipInPlace>
  );
}

function contentOf<T extends AcceptedImageProps>(image: T, props: TileProps<T>): ReactNode {
  const { index, renderItem, onSelect } = props;
  if (renderItem) return renderItem({ image, index, children: pictureOf(image, props) });
  const { caption, href } = tileFieldsOf(image);
  const hasPlayer = Boolean(clipOf(image)) && !href && !onSelect;
  return withCaption(pictureOf(image, props, href), caption, props, hasPlayer);
}

function UncachedTile<T extends AcceptedImageProps>(props: TileProps<T>): ReactElement {
  const { image, index, style, ratio, label, tabIndex } = props;
  const pending = !image && { role: 'img', 'aria-label': label, 'aria-busy': true };
  return (
    <div style={style} data-tile={index} tabIndex={tabIndex} {...pending}>
      {image ? contentOf(image, props) : <div style={{ aspectRatio: ratio, background: '#8883' }} />}
    </div>
  );
}

function isShallowEqual(a: object, b: object): boolean {
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([name, value]) => value === Reflect.get(b, name));
}

/** Appending a page works out every place anew, and the tiles that stay must not render again. */
function isSameTile<T>({ style: a, ...before }: TileProps<T>, { style: b, ...after }: TileProps<T>): boolean {
  return isShallowEqual(a, b) && isShallowEqual(before, after);
}

export const Tile = /* @__PURE__ */ memo(UncachedTile, isSameTile) as typeof UncachedTile;
