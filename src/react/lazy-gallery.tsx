import {
  memo,
  useCallback,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
} from 'react';
import { columnsAt, LAYOUTS, type Layout } from '../core/gallery-layout';
import { onResize } from '../core/image-source';
import { LazyImage, type LazyImageProps } from './lazy-image';
import { useIsServed } from './lifecycle';
import { reserveBox } from './reserved-box';
import { useCommitEffect, useLatest } from './use-latest';

export interface GalleryItem<T> {
  image: T;
  index: number;
  /** The picture, inside its button if there is `onSelect`. */
  children: ReactElement;
}

export interface LazyGalleryProps<T extends LazyImageProps = LazyImageProps> extends Omit<
  HTMLAttributes<HTMLDivElement>,
  'onSelect' | 'children'
> {
  /** Manifest entries with `alt`, or any LazyImage props. */
  images: readonly T[];
  layout?: Layout;
  /** Pixels between tiles. */
  gap?: number;
  /** For `rows`: the height to aim at. By default 240, and less on a phone. */
  rowHeight?: number;
  /** For `masonry` and `grid`: the least width of a column. By default 240, with two columns on a phone. */
  columnWidth?: number;
  /** For `masonry`: the pixels that `renderItem` adds below each picture. */
  captionHeight?: number;
  /** How many of the first pictures load at once, at high priority. */
  priority?: number;
  /** Wraps a tile's picture in a link, or adds a caption. */
  renderItem?(item: GalleryItem<T>): ReactNode;
  /** Makes each tile a button. */
  onSelect?(image: T, index: number): void;
}

interface TileProps<T> extends Pick<LazyGalleryProps<T & LazyImageProps>, 'renderItem' | 'onSelect'> {
  image: T & LazyImageProps;
  index: number;
  ratio: number;
  /** As JSON, so that an unchanged tile compares equal when a page is appended. */
  place: string;
  priority: boolean;
  sizes?: string;
}

const BUTTON: CSSProperties = {
  display: 'block',
  width: '100%',
  padding: 0,
  border: 0,
  background: 'none',
  cursor: 'pointer',
};

function Tile<T>({ image, index, ratio, place, priority, sizes, renderItem, onSelect }: TileProps<T>): ReactElement {
  const style: CSSProperties = {
    display: 'block',
    width: '100%',
    height: 'auto',
    objectFit: 'cover',
    aspectRatio: ratio,
    ...image.style,
  };
  let children = <LazyImage priority={priority} sizes={sizes} {...image} style={style} />;
  if (onSelect) {
    children = (
      <button
        type="button"
        style={BUTTON}
        aria-label={image.alt ? undefined : String(index + 1)}
        onClick={() => onSelect(image, index)}
      >
        {children}
      </button>
    );
  }
  return (
    <div style={JSON.parse(place) as CSSProperties}>
      {renderItem ? renderItem({ image, index, children }) : children}
    </div>
  );
}

const MemoTile = /* @__PURE__ */ memo(Tile) as typeof Tile;

/** Lays out a list of pictures as justified rows, masonry or a grid. */
export function LazyGallery<T extends LazyImageProps>(props: LazyGalleryProps<T>): ReactElement {
  // prettier-ignore
  const {
    images, layout = 'rows', gap = 8, rowHeight, columnWidth, captionHeight, priority = 0, renderItem, onSelect, style,
    ...attributes
  } = props;
  if (!LAYOUTS[layout])
    throw new RangeError(`lazylens: LazyGallery's layout is "${layout}", not rows, masonry or grid.`);
  const [served] = useState(useIsServed());
  const ref = useRef<HTMLDivElement>(null);
  const isMasonry = layout == 'masonry';
  const [columns, setColumns] = useState(
    served || !isMasonry ? undefined : columnsAt(innerWidth, { gap, columnWidth }),
  );
  useCommitEffect(() => {
    if (!isMasonry) return;
    const gallery = ref.current!;
    // The one track's size is the width that percentages refer to, whatever the padding.
    const measure = (): void =>
      setColumns(columnsAt(parseFloat(getComputedStyle(gallery).gridTemplateColumns) || 0, { gap, columnWidth }));
    measure();
    return onResize(gallery, measure);
  }, [isMasonry, gap, columnWidth]);
  const latestOnSelect = useLatest(onSelect);
  const select = useCallback((image: T, index: number) => latestOnSelect.current?.(image, index), [latestOnSelect]);
  const { ratios, container, places, filler, widthOf } = useMemo(() => {
    const ratios = images.map((image) => reserveBox('LazyGallery', image).ratio ?? 3 / 2);
    const { tiles, ...rest } = LAYOUTS[layout](ratios, { gap, rowHeight, columnWidth, captionHeight, columns });
    return { ratios, places: tiles.map((tile) => JSON.stringify(tile)), ...rest };
  }, [images, layout, gap, rowHeight, columnWidth, captionHeight, columns]);

  const repeats = new Map<string | undefined, number>();
  return (
    <div {...attributes} ref={ref} style={{ ...container, ...style }}>
      {images.map((image, index) => {
        const repeat = repeats.get(image.src) ?? 0;
        repeats.set(image.src, repeat + 1);
        return (
          <MemoTile
            key={`${repeat} ${image.src}`}
            {...{ image, index, renderItem }}
            ratio={layout == 'grid' ? 1 : ratios[index]!}
            place={places[index]!}
            priority={index < priority}
            sizes={served && index < priority ? `min(${Math.round(widthOf(ratios[index]!))}px,100vw)` : undefined}
            onSelect={onSelect && select}
          />
        );
      })}
      {filler && <div style={filler} />}
    </div>
  );
}
