import {
  forwardRef,
  useState,
  version,
  type ImgHTMLAttributes,
  type ReactElement,
  type SourceHTMLAttributes,
} from 'react';
import { BLANK, needsSizes, sourceKey } from '../core/image-source';
import { loadImage } from '../core/load-image';
import { useFallback } from './fallback';
import { reserveBox, servedBackdrop, withoutBackdrop, type LazyBoxProps } from './reserved-box';
import { useIsServed, useKeyedTask, useSharedRef } from './lifecycle';

export type PictureSource = Pick<
  SourceHTMLAttributes<HTMLSourceElement>,
  'type' | 'media' | 'sizes' | 'width' | 'height'
> & {
  srcSet: string;
};

export interface LazyImageProps extends Omit<ImgHTMLAttributes<HTMLImageElement>, 'children'>, LazyBoxProps {
  /** Describes the picture. Use `""` for decoration. */
  alt: string;
  /** Other formats or crops. Renders a `<picture>`. */
  sources?: readonly PictureSource[];
  /** How often a failed download is tried again. The default is 2. */
  retries?: number;
  /** For the page's main picture: loads at once, at high priority, and is preloaded in server HTML. */
  priority?: boolean;
  /** Leaves the timing to the browser's `loading="lazy"`. */
  native?: boolean;
}

/** An `<img>` that keeps its space, shows a placeholder, and downloads when the reader needs it. */
export const LazyImage = /* @__PURE__ */ forwardRef<HTMLImageElement, LazyImageProps>(
  function LazyImage(props, forwarded): ReactElement {
    // prettier-ignore
    const {
    src, srcSet, sizes, sources, loading, priority, fetchPriority = priority ? 'high' : undefined, native, retries,
    offset, aspectRatio, thumbnail, blurhash, color, fallback, style, ...attributes
  } = props;
    const isReact18 = version < '19';
    const eager = priority || loading == 'eager';
    const box = reserveBox('LazyImage', props);
    // Each crop brings its own ratio.
    if (sources?.some((source) => source.height)) box.style.aspectRatio = undefined;
    const ref = useSharedRef(forwarded, !sources);
    const [shownFallback, reportStatus] = useFallback(props, props.alt);

    // The loader owns the source attributes from the first commit on, so React must keep rendering the same ones.
    const isServed = useIsServed();
    const [served] = useState(() => {
      if (!isServed) return;
      const widest = Number(props.width) ? `(min-width:${props.width}px) ${props.width}px,100vw` : '100vw';
      const guessed = needsSizes(props) ? (eager ? '' : 'auto,') + widest : undefined;
      return { src, srcSet, sources, sizes: sizes ?? guessed, eager, backdrop: servedBackdrop(props, box.ratio) };
    });

    useKeyedTask(sourceKey(props) + eager, (first) => {
      const image = ref.current!;
      const adopted = served && first;
      // A Content Security Policy may have dropped the server's style attribute.
      if (adopted && !image.style.length) Object.assign(image.style, box.style);
      return loadImage(image, {
        src,
        srcSet,
        sizes,
        sources,
        thumbnail,
        blurhash,
        color,
        retries,
        offset,
        eager,
        native,
        fetchPriority,
        ratio: box.ratio,
        served: adopted ? withoutBackdrop(style) : undefined,
        onStatus: (status) => reportStatus(status, image),
      });
    });

    const priorityAttribute = { [isReact18 ? 'fetchpriority' : 'fetchPriority']: fetchPriority };
    const image = (
      <img
        {...attributes}
        {...priorityAttribute}
        ref={ref}
        width={box.width}
        style={{ ...box.style, ...served?.backdrop, ...style, ...(shownFallback && { display: 'none' }) }}
        data-status={served ? 'loading' : 'waiting'}
        loading={served && (served.eager ? 'eager' : 'lazy')}
        sizes={served?.sizes}
        srcSet={served?.srcSet}
        src={served?.src || BLANK}
        suppressHydrationWarning
      />
    );
    // React 19 preloads an eager image by itself, unless it is in a <picture>.
    const preload: Partial<PictureSource> | false | undefined =
      priority && served && (served.sources?.[0] ?? (isReact18 && served));
    return (
      <>
        {preload && (
          <link
            {...priorityAttribute}
            rel="preload"
            as="image"
            href={preload.srcSet ? undefined : served!.src}
            imageSrcSet={preload.srcSet}
            imageSizes={preload.sizes ?? served!.sizes}
            type={preload.type}
            media={preload.media}
            crossOrigin={props.crossOrigin}
            referrerPolicy={props.referrerPolicy}
          />
        )}
        {sources ? (
          // The image lays out as if it stood alone, also in a grid or a flex row.
          <picture style={{ display: 'contents' }}>
            {sources.map((source, index) => (
              <source
                {...source}
                key={index}
                hidden
                sizes={served?.sources?.[index]?.sizes ?? served?.sizes}
                srcSet={served?.sources?.[index]?.srcSet ?? BLANK}
              />
            ))}
            {image}
          </picture>
        ) : (
          image
        )}
        {shownFallback}
      </>
    );
  },
);
