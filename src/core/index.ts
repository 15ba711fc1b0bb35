export { lazyImages } from './lazy-images';
export { observe, type ObserveCallback, type ObserveOptions, type Offset } from './observe';
