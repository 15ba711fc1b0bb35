import { LazyImage } from 'lazylens';
import type { ReactElement } from 'react';
import { photos, SIZES } from '../photos';

export default function Page(): ReactElement[] {
  return photos.map(({ name, entry, isImportant }) => (
    <LazyImage key={name} {...entry} sizes={SIZES} priority={isImportant} alt="" />
  ));
}
