import { memo, type ReactElement, type ReactNode } from 'react';
import type { TileLayout } from '../../layout/gallery';
import { getItemName } from '../../layout/item';
import type { LazyImageProps } from '../../markup/image/image-props';
import { withPlayBadge } from '../../static/video';
import { renderTileContent, type GalleryItem } from '../../static/tile';
import { LazyImage } from '../image/lazy-image';
import { TileVideo } from './tile-video';
import { TileButton } from './tile-button';

interface TileProps<T> extends TileLayout {
  /** Undefined until its page has loaded. */
  item?: T;
  tabIndex?: number;
  label?: string;
  link?: string;
  priority: boolean;
  preloadPreview?: boolean;
  sizes?: string;
  maxDensity?: number;
  renderItem?: (item: GalleryItem<T>) => ReactNode;
  onSelect?: (item: T, index: number) => void;
}

function renderContent<T extends LazyImageProps>(item: T, props: TileProps<T>): ReactNode {
  const { index, label, link, priority, preloadPreview, sizes, maxDensity, renderItem, onSelect } = props;
  // Keyed, because in an album in pages the same tile may get a different item.
  const key = getItemName(item);
  const own = { keepPrevious: true, priority, preloadPreview, sizes, maxDensity };
  const renderImage = (imageProps: LazyImageProps): ReactElement => <LazyImage key={key} {...own} {...imageProps} />;
  return renderTileContent(item, props, {
    label,
    renderItem,
    renderImage,
    renderVideo: (video, poster) => (
      <TileVideo key={key} video={video} poster={poster} label={label}>
        {withPlayBadge(renderImage(poster), video)}
      </TileVideo>
    ),
    renderButton:
      onSelect &&
      ((content) => (
        <TileButton label={label} href={link} onClick={() => onSelect(item, index)}>
          {content}
        </TileButton>
      )),
  });
}

function TileBase<T extends LazyImageProps>(props: TileProps<T>): ReactElement {
  const { item, index, style, ratio, label, tabIndex } = props;
  const pending = !item && { role: 'img', 'aria-label': label, 'aria-busy': true };
  return (
    <div style={style} data-tile={index} tabIndex={tabIndex} {...pending}>
      {item ? renderContent(item, props) : <div style={{ aspectRatio: ratio, background: '#8883' }} />}
    </div>
  );
}

function isShallowEqual(a: object, b: object): boolean {
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([name, value]) => value === Reflect.get(b, name));
}

/** Appending items creates new style objects for all tiles. Comparing by value stops them all re-rendering. */
function isSameTile<T>({ style: a, ...before }: TileProps<T>, { style: b, ...after }: TileProps<T>): boolean {
  return isShallowEqual(a, b) && isShallowEqual(before, after);
}

export const Tile = /* @__PURE__ */ memo(TileBase, isSameTile) as typeof TileBase;
