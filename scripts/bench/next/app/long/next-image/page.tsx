import Image from 'next/image';
import type { ReactElement } from 'react';
import { photos, SIZES } from '../photos';

export default function Page(): ReactElement[] {
  return photos.map(({ name, entry: { width, height, thumbnail }, isImportant }) => (
    <Image
      key={name}
      src={`/photos/${name}`}
      width={width}
      height={height}
      placeholder="blur"
      blurDataURL={thumbnail}
      sizes={SIZES}
      priority={isImportant}
      fetchPriority={isImportant ? 'high' : undefined}
      alt=""
    />
  ));
}
