import type { CSSProperties, ReactElement, ReactNode, RefObject } from 'react';
import type { ContainerProps, LayoutSettings, TilePlan } from '../../layout/gallery';
import type { GallerySection } from '../../static/section';
import type { Catalogue } from './use-source';

/** What the plain and the virtual gallery are both made from. */
export interface GalleryParts {
  element: RefObject<HTMLDivElement | null>;
  attributes: ContainerProps;
  style?: CSSProperties;
  settings: LayoutSettings;
  catalogue: Catalogue;
  renderTile: (tile: TilePlan) => ReactElement;
  renderSection?: (section: GallerySection) => ReactNode;
}
