import { BUDGETS, sizeOf } from '../size/measure.js';
import { isChosen } from './shared.js';

const PEERS = {
  useInView: ['useInView', 'react-intersection-observer'],
  LazyLoad: ['default', 'react-lazyload'],
  LazyImage: ['LazyLoadImage', 'react-lazy-load-image-component'],
};

export async function* sizeCases() {
  if (!isChosen('size')) return;
  const sizes = {};
  for (const name in BUDGETS) {
    const peer = PEERS[name];
    sizes[name] = {
      bytes: await sizeOf(name),
      ...(peer && { peer: peer[1], peerBytes: await sizeOf(...peer, import.meta.dirname) }),
    };
  }
  yield ['size', sizes];
}
