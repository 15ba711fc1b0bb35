import { LazyImage } from 'lazylens';
import type { ReactElement } from 'react';
import { photosOf, SIZES, type PageProps } from '../../photos';

export { generateStaticParams } from '../../photos';

export default async function Page(props: PageProps): Promise<ReactElement[]> {
  const photos = await photosOf(props);
  return photos.map(({ entry, ...urgency }) => (
    <LazyImage key={entry.src} {...entry} {...urgency} sizes={SIZES} alt="" />
  ));
}
