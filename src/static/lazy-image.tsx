import type { ReactElement } from 'react';
import type { LazyImageProps as ImageProps } from '../markup/image/image-props';
import { staticImageTags } from '../markup/image/static-image';
import { renderImageTags } from './image';

/** Forbids the props that need a script. `never` rejects them in a spread too, which `Omit` alone would not. */
export type WithoutScript<Props, Names extends keyof Props> = Omit<Props, Names | Handlers<Props>> &
  Partial<Record<Names | Handlers<Props>, never>>;
type Handlers<Props> = Extract<keyof Props, `on${Capitalize<string>}`>;

export type LazyImageProps = WithoutScript<
  ImageProps,
  'fallback' | 'retries' | 'offset' | 'maxDensity' | 'keepPrevious'
>;

/** An `<img>` that keeps its space, shows a placeholder, and is loaded by the browser when near. It needs no script. */
export function LazyImage(props: LazyImageProps): ReactElement {
  return renderImageTags(staticImageTags(props));
}
