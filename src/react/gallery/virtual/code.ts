// All that is fetched when a gallery with `virtual` or `pages` is first rendered.
import { PagedAlbum } from '../pages/paged-album';
import { measure, createTileSelector } from './range';
import { VirtualizerBinding } from './virtualizer-binding';

export default { measure, createTileSelector, VirtualizerBinding, PagedAlbum };
