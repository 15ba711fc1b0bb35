// The code that is fetched when a gallery with `virtual` or `pages` first renders.
import { PagedAlbum } from '../pages/paged-album';
import { measure, createTileSelector } from './range';
import { VirtualizerBinding } from './virtualizer-binding';

export default { measure, createTileSelector, VirtualizerBinding, PagedAlbum };
