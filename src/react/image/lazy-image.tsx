'use client';

import { forwardRef, type ReactElement } from 'react';
import { checkMaxDensity } from '../../core/image/candidates/choice';
import { ImageLoader } from '../../core/image/image-loader';
import type { LazyImageProps } from '../../markup/image/image-props';
import { useImage } from './use-image';

/** An `<img>` that keeps its space, shows a placeholder, and downloads when the user needs it. */
export const LazyImage = /* @__PURE__ */ forwardRef<HTMLImageElement, LazyImageProps>(
  function LazyImage(props, forwarded): ReactElement {
    checkMaxDensity('LazyImage', props.maxDensity);
    return useImage(props, forwarded, ImageLoader);
  },
);
