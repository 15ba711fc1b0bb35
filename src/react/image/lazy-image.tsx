import { forwardRef, useState, type ReactElement } from 'react';
import { blankMarkup } from '../../core/image/element/blank';
import { placeholderRules, type Alternate } from '../../markup/image/alternates';
import { sizingOf, type Sizing } from '../../markup/box';
import { resolveProps, type AcceptedImageProps, type LazyImageProps } from '../../markup/image/image-props';
import { imageTags, isEager, servedContent, type Content } from '../../markup/image/image-tags';
import { backdropStyles, exactFraming, type Styles } from '../../markup/placeholder';
import { opacityOf, servedPreviews, wantsServedPreview, type ServedPreviews } from '../../markup/image/served-preview';
import { framingOf, inSvg, isPlainColor, servedBackdrop } from '../../markup/image/served-styles';
import { shapeOf } from '../../markup/shape';
import { hasPicture } from '../../markup/image/slots';
import { renderImage } from '../../static/picture';
import { Fallback } from '../shared/fallback';
import { useIsServed, useSharedRef } from '../shared/lifecycle';
import { useImageLoader, type FirstRender } from './use-image-loader';

/** Until hydration, a preview would show through a transparent picture. */
function previewsOf(props: LazyImageProps, isServed: boolean): ServedPreviews {
  return servedPreviews(props, (crop) => {
    if (!isServed || opacityOf(crop) === 'transparent') return undefined;
    const { width, ratio } = shapeOf(crop);
    return exactFraming(framingOf(props.style, ratio), props.style?.objectFit === 'none' ? width : undefined);
  });
}

function firstContentOf(props: LazyImageProps, sizing: Sizing, isServed: boolean): Content {
  // Until the loader has seen it, `lazy` keeps the browser from the sources of a <picture> that the user put around it.
  if (!isServed) return { markup: blankMarkup(props, sizing.shape), loading: 'lazy' };
  const { ratio } = sizing.shape;
  // Chromium counts a small bitmap as a small paint, and an SVG as its box. Each SVG costs it time, so only the first get one.
  const thumbnail = (wantsServedPreview(props) && inSvg(props.thumbnail, ratio)) || props.thumbnail;
  const styles = servedBackdrop({ ...props, thumbnail }, framingOf(props.style, ratio), isEager(props));
  if (!hasPicture(props)) return { markup: blankMarkup(props, sizing.shape), styles };
  const previews = previewsOf(props, isServed);
  const content = servedContent(props, sizing, previews.drawOver(props, styles));
  // Hydration keeps the server's styles. If React knew of them, it would put them back.
  return {
    ...content,
    styles: typeof document === 'undefined' ? content.styles : undefined,
    previews: previews.preloads,
  };
}

function placeholderOf(alternate: Alternate): Styles {
  const { color } = alternate;
  const plain = color && isPlainColor(color) ? `linear-gradient(${color} 0 0)` : undefined;
  return { backgroundImage: backdropStyles(alternate, shapeOf(alternate)).backgroundImage ?? plain };
}

/** An `<img>` that keeps its space, shows a placeholder, and downloads when the reader needs it. */
export const LazyImage = /* @__PURE__ */ forwardRef<HTMLImageElement, AcceptedImageProps>(
  function LazyImage(given, forwarded): ReactElement {
    const props = resolveProps(given);
    const { sources, fallback } = props;
    const sizing = sizingOf('LazyImage', props);
    const ref = useSharedRef(forwarded, !sources);
    const isServed = useIsServed();
    const [first] = useState((): FirstRender => {
      const status = isServed && hasPicture(props) ? 'loading' : 'waiting';
      return { ...firstContentOf(props, sizing, isServed), isServed, status, sizing };
    });
    const hasFailed = useImageLoader(ref, props, sizing, first);

    const rules = placeholderRules(props, (alternate) =>
      previewsOf(props, first.isServed).drawOver(alternate, placeholderOf(alternate)),
    );
    const tags = imageTags(props, sizing, first, rules);
    const standIn = hasFailed && fallback !== undefined && (
      <Fallback target={ref} label={props.alt} className={props.className} style={props.style}>
        {fallback}
      </Fallback>
    );
    return renderImage(tags, { ref, 'data-status': first.status, suppressHydrationWarning: true }, standIn);
  },
);
