import { LazyImage } from 'lazylens/static';
import type { ReactElement } from 'react';
import { photosAt } from '../photos';

export default function Page(): ReactElement[] {
  return photosAt('matched').map(({ name, entry, props, isHero }) => (
    <LazyImage key={name} {...entry} {...props} priority={isHero} />
  ));
}
