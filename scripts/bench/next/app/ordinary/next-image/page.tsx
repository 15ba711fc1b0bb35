import Image from 'next/image';
import type { ReactElement } from 'react';
import { photosAt } from '../photos';

export default function Page(): ReactElement[] {
  return photosAt('default').map(({ name, entry: { width, height, thumbnail }, props, isHero }) => (
    <Image
      key={name}
      {...props}
      src={`/ordinary/${name}`}
      width={width}
      height={height}
      placeholder="blur"
      blurDataURL={thumbnail}
      priority={isHero}
      fetchPriority={isHero ? 'high' : undefined}
    />
  ));
}
