'use client';

import { forwardRef, useState, type ReactElement } from 'react';
import { blankMarkup } from '../../core/image/element/blank';
import { placeholderRules } from '../../markup/image/alternates';
import { getSizing, type Sizing } from '../../markup/box';
import { resolveProps, type LazyImageProps, type ResolvedProps } from '../../markup/image/image-props';
import { imageTags, getServerMarkup, type InitialMarkup } from '../../markup/image/image-tags';
import { getAlternatePlaceholder, getImagePlaceholder } from '../../markup/image/until-hydration';
import { getPreviewsUntilHydration } from '../../markup/image/preloaded-previews';
import { hasSource, sourceKey } from '../../markup/image/source-sets';
import { renderImageTags } from '../../static/image';
import { useFallback } from '../shared/fallback';
import { useIsServerRender, useForwardedRef } from '../shared/lifecycle';
import { useImageLoader, type FirstRender } from './use-image-loader';

function getInitialMarkup(props: ResolvedProps, sizing: Sizing, isServerRender: boolean): InitialMarkup {
  if (!isServerRender) {
    // Even an eager image is lazy at first, so that its file can be chosen and its preview requested before it.
    if (hasSource(props)) return getServerMarkup(props, sizing, {}, true);
    return { markup: blankMarkup(props, sizing.naturalSize), loading: 'lazy' };
  }
  const styles = getImagePlaceholder(props, sizing.naturalSize.ratio);
  if (!hasSource(props)) return { markup: blankMarkup(props, sizing.naturalSize), styles };
  const previews = getPreviewsUntilHydration(props, isServerRender);
  const serverMarkup = getServerMarkup(props, sizing, previews.drawOver(props, styles));
  // Hydration keeps the server's styles. If React knew them, it would restore them after we removed them.
  return {
    ...serverMarkup,
    styles: typeof document === 'undefined' ? serverMarkup.styles : undefined,
    previews: previews.preloads,
  };
}

/** An `<img>` that keeps its space, shows a placeholder, and downloads when the user needs it. */
export const LazyImage = /* @__PURE__ */ forwardRef<HTMLImageElement, LazyImageProps>(
  function LazyImage(given, forwarded): ReactElement {
    const props = resolveProps(given);
    const sizing = getSizing('LazyImage', props);
    const ref = useForwardedRef(forwarded, !props.sources);
    const isServerRender = useIsServerRender();
    const [first] = useState((): FirstRender => {
      const status = isServerRender && hasSource(props) ? 'loading' : 'waiting';
      return { ...getInitialMarkup(props, sizing, isServerRender), isServerRender, status, key: sourceKey(props) };
    });
    const hasFailed = useImageLoader(ref, props, sizing, first);
    const isMissing = (given.src === null || given.src === '') && !hasSource(props);
    const [fallback, ownStyle] = useFallback(ref, props, {
      hasFailed,
      isMissing,
      isServerRender: first.isServerRender,
    });

    const rules = placeholderRules(props, (alternate) =>
      getPreviewsUntilHydration(props, first.isServerRender).drawOver(alternate, getAlternatePlaceholder(alternate)),
    );
    const tags = imageTags(props, sizing, first, rules);
    Object.assign(tags.image.style!, ownStyle);
    // In the browser the loader adds it, in a way that a Content Security Policy allows.
    if (!first.isServerRender) tags.needsProseRule = false;
    return renderImageTags(tags, { ref, 'data-status': first.status, suppressHydrationWarning: true }, fallback);
  },
);
