import LazyLoad, { LazyImage, type Manifest } from 'lazylens';
import { observe } from 'lazylens/core';
import { describeImage } from 'lazylens/node';
import { ratioPlaceholder } from 'lazylens/placeholder';
import { setAllInView } from 'lazylens/testing';
import plugin from 'lazylens/vite';

declare const manifest: Manifest;

export const uses = [
  <LazyLoad once>
    <LazyImage {...manifest.images['dogs.jpg']} alt="" />
  </LazyLoad>,
  // @ts-expect-error alt is required
  <LazyImage src={ratioPlaceholder('16:9')} />,
  observe(document.body, (inView: boolean) => inView),
  describeImage('a.jpg').then(({ width }) => width.toFixed()),
  setAllInView(true),
  plugin({ widths: [100] }).name,
];
