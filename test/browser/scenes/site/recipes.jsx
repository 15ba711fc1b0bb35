export { Photo as OwnLoader } from 'recipe:own-loader.tsx';
export { Photo as ThumbHash } from 'recipe:thumb-hash.tsx';
export { Photo as Unpic } from 'recipe:unpic-loader.tsx';
export { Upload } from 'recipe:upload.tsx';
