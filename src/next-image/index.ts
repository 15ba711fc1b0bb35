export { nextImage } from './next-image';
