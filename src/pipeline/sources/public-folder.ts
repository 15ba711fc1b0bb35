import { relativeToCwd } from './names';

/** The path of `folder` below the first folder of this name, such as `img/`. Undefined if it lies below none. */
export function findPathBelow(name: 'public' | 'static', folder: string): string | undefined {
  const parts = relativeToCwd(folder).split('/');
  if (!parts.includes(name)) return undefined;
  const below = parts.slice(parts.indexOf(name) + 1);
  return below.map((part) => `${part}/`).join('');
}
