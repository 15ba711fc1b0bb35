export { blurhashToDataURL } from './blurhash';
export { ratioPlaceholder, type RatioPlaceholderOptions } from './ratio';
