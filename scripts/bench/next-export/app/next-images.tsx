import type { ElementType, ReactElement } from 'react';
import { photosOf, SIZES, type PageProps } from './photos';

/** The page as it is written for next/image. */
export async function renderImages(Image: ElementType, props: PageProps): Promise<ReactElement[]> {
  const photos = await photosOf(props);
  return photos.map(({ entry: { src, width, height, thumbnail }, priority, placeholder = 'blur' }) => (
    <Image
      key={src}
      src={src.replace(/-\d+\.\w+\.webp/, '-WIDTH.webp')}
      width={width}
      height={height}
      placeholder={placeholder}
      blurDataURL={thumbnail}
      sizes={SIZES}
      preload={priority}
      fetchPriority={priority ? 'high' : undefined}
      alt=""
    />
  ));
}
