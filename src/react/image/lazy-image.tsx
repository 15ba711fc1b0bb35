import { forwardRef, useState, type ReactElement } from 'react';
import { BLANK } from '../../core/image/blank';
import { boxFromProps } from '../../markup/box';
import { resolveProps, type AcceptedImageProps, type PictureSource } from '../../markup/image-props';
import type { Slot } from '../../markup/slots';
import { Fallback } from '../shared/fallback';
import { useIsServed, useSharedRef } from '../shared/lifecycle';
import { firstRenderOf, imageAttributes, preloadAttributes } from './attributes';
import { useImageLoader } from './use-image-loader';

function inPicture(image: ReactElement, sources: readonly PictureSource[], slots: Slot[]): ReactElement {
  // With `contents` the image lays out as if it stood alone, also in a grid or a flex row.
  return (
    <picture style={{ display: 'contents' }}>
      {sources.map((source, index) => (
        <source {...source} key={index} hidden sizes={slots[index]?.sizes} srcSet={slots[index]?.srcSet ?? BLANK} />
      ))}
      {image}
    </picture>
  );
}

/** An `<img>` that keeps its space, shows a placeholder, and downloads when the reader needs it. */
export const LazyImage = /* @__PURE__ */ forwardRef<HTMLImageElement, AcceptedImageProps>(
  function LazyImage(given, forwarded): ReactElement {
    const props = resolveProps(given);
    const { sources, fallback } = props;
    const box = boxFromProps('LazyImage', props);
    const ref = useSharedRef(forwarded, !sources);
    const isServed = useIsServed();
    const [first] = useState(() => firstRenderOf(props, box, isServed));
    const hasFailed = useImageLoader(ref, props, box, first.isServed);

    const attributes = imageAttributes(props, box, first);
    const image = <img {...attributes} ref={ref} suppressHydrationWarning />;
    const preload = preloadAttributes(props, first);
    return (
      <>
        {preload && <link {...preload} />}
        {sources ? inPicture(image, sources, first.markup.sources) : image}
        {hasFailed && fallback !== undefined && (
          <Fallback target={ref} label={props.alt} className={props.className} style={props.style}>
            {fallback}
          </Fallback>
        )}
      </>
    );
  },
);
