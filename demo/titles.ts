/** The demo's pages by their paths, in the order of its menu. */
export const TITLES = {
  '/': 'Gallery',
  '/album': 'Large album',
  '/post': 'Post',
  '/upload': 'Upload',
  '/anything': 'Anything',
  '/feed': 'Feeds',
  '/media': 'Video',
};

export type PagePath = keyof typeof TITLES;

export function isPage(path: string): path is PagePath {
  return Object.hasOwn(TITLES, path);
}
