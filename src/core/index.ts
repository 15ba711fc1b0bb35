export { lazyImages } from './image/lazy-images';
export { observe, type ObserveCallback, type ObserveOptions, type Offset } from './visibility/observe';
