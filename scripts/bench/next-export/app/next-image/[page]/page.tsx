import Image from 'next/image';
import type { ReactElement } from 'react';
import { renderImages } from '../../next-images';
import type { PageProps } from '../../photos';

export { generateStaticParams } from '../../photos';

export default function Page(props: PageProps): Promise<ReactElement[]> {
  return renderImages(Image, props);
}
