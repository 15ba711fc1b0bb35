'use client';

import { LazyImage } from 'lazylens';
import { nextImage } from 'lazylens/next/image';

export const Optimized = ({ photo, alt }) => <LazyImage {...nextImage(photo)} alt={alt} />;
