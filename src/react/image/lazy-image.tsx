'use client';

import { forwardRef, useState, type ReactElement } from 'react';
import { blankMarkup } from '../../core/image/element/blank';
import { placeholderRules, type Alternate } from '../../markup/image/alternates';
import { getSizing, type Sizing } from '../../markup/box';
import { resolveProps, type LazyImageProps, type ResolvedProps } from '../../markup/image/image-props';
import { imageTags, isEager, getServerMarkup, type InitialMarkup } from '../../markup/image/image-tags';
import { getPlaceholderStyles, getExactFitStyles, type Styles } from '../../markup/placeholder';
import {
  getOpacity,
  getPreloadedPreviews,
  wantsPreloadedPreview,
  type PreloadedPreviews,
} from '../../markup/image/preloaded-previews';
import { getImageFit, wrapInSvg, isPlainColor, getServerPlaceholder } from '../../markup/image/server-styles';
import { getNaturalSize } from '../../markup/natural-size';
import { hasSource, sourceKey } from '../../markup/image/source-sets';
import { renderImageTags } from '../../static/image';
import { Fallback } from '../shared/fallback';
import { useIsServerRender, useForwardedRef } from '../shared/lifecycle';
import { useImageLoader, type FirstRender } from './use-image-loader';

/** A transparent image gets none, because the preview would show through it until hydration. */
function getPreviews(props: ResolvedProps, isServerRender: boolean): PreloadedPreviews {
  return getPreloadedPreviews(props, (crop) => {
    if (!isServerRender || getOpacity(crop) === 'transparent') return undefined;
    const { width, ratio } = getNaturalSize(crop);
    return getExactFitStyles(getImageFit(props.style, ratio), props.style?.objectFit === 'none' ? width : undefined);
  });
}

function getInitialMarkup(props: ResolvedProps, sizing: Sizing, isServerRender: boolean): InitialMarkup {
  if (!isServerRender) {
    // Even an eager image is lazy at first, so that its file can be chosen and its preview requested before it.
    if (hasSource(props)) return getServerMarkup(props, sizing, {}, true);
    return { markup: blankMarkup(props, sizing.naturalSize), loading: 'lazy' };
  }
  const { ratio } = sizing.naturalSize;
  // For LCP, Chromium counts a small bitmap by its pixels and an SVG by its box. SVGs are slow, so few images get one.
  const thumbnail = (wantsPreloadedPreview(props) && wrapInSvg(props.thumbnail, ratio)) || props.thumbnail;
  const styles = getServerPlaceholder({ ...props, thumbnail }, getImageFit(props.style, ratio), isEager(props));
  if (!hasSource(props)) return { markup: blankMarkup(props, sizing.naturalSize), styles };
  const previews = getPreviews(props, isServerRender);
  const serverMarkup = getServerMarkup(props, sizing, previews.drawOver(props, styles));
  // Hydration keeps the server's styles. If React knew them, it would restore them after we removed them.
  return {
    ...serverMarkup,
    styles: typeof document === 'undefined' ? serverMarkup.styles : undefined,
    previews: previews.preloads,
  };
}

function getAlternatePlaceholder(alternate: Alternate): Styles {
  const { color } = alternate;
  const plain = color && isPlainColor(color) ? `linear-gradient(${color} 0 0)` : undefined;
  return { backgroundImage: getPlaceholderStyles(alternate, getNaturalSize(alternate)).backgroundImage ?? plain };
}

/** An `<img>` that keeps its space, shows a placeholder, and downloads when the user needs it. */
export const LazyImage = /* @__PURE__ */ forwardRef<HTMLImageElement, LazyImageProps>(
  function LazyImage(given, forwarded): ReactElement {
    const props = resolveProps(given);
    const { sources, fallback } = props;
    const sizing = getSizing('LazyImage', props);
    const ref = useForwardedRef(forwarded, !sources);
    const isServerRender = useIsServerRender();
    const [first] = useState((): FirstRender => {
      const status = isServerRender && hasSource(props) ? 'loading' : 'waiting';
      return { ...getInitialMarkup(props, sizing, isServerRender), isServerRender, status, key: sourceKey(props) };
    });
    const hasFailed = useImageLoader(ref, props, sizing, first);

    const rules = placeholderRules(props, (alternate) =>
      getPreviews(props, first.isServerRender).drawOver(alternate, getAlternatePlaceholder(alternate)),
    );
    const tags = imageTags(props, sizing, first, rules);
    const fallbackElement = hasFailed && fallback !== undefined && (
      <Fallback target={ref} label={props.alt} className={props.className} style={props.style}>
        {fallback}
      </Fallback>
    );
    return renderImageTags(tags, { ref, 'data-status': first.status, suppressHydrationWarning: true }, fallbackElement);
  },
);
