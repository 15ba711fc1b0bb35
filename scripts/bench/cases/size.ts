import path from 'node:path';
import { CEILINGS, sizeOf } from '../../size/measure';
import type { Case, Comparison } from '../runs';

export const SIZE_PEERS: Record<string, { name: string; from: string }> = {
  useInView: { name: 'useInView', from: 'react-intersection-observer' },
  LazyLoad: { name: 'default', from: 'react-lazyload' },
  LazyImage: { name: 'LazyLoadImage', from: 'react-lazy-load-image-component' },
};

async function run(): Promise<Comparison> {
  const sizes: Comparison = {};
  for (const [entry, name] of CEILINGS) {
    const key = entry === 'index' ? name : `${name} from lazylens/${path.dirname(entry)}`;
    const peer = SIZE_PEERS[key];
    sizes[key] = {
      ...(await sizeOf(name, `../../dist/${entry}.js`)),
      ...(peer && { peerBytes: (await sizeOf(peer.name, peer.from, import.meta.dirname)).bytes }),
    };
  }
  return sizes;
}

export const sizeCase: Case = { name: 'size', run };
