import Image from 'next/image';
import type { ReactElement } from 'react';
import { photosOf, SIZES, type PageProps } from '../../photos';

export { generateStaticParams } from '../../photos';

export default async function Page(props: PageProps): Promise<ReactElement[]> {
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
