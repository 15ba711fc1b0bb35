// All that is fetched when a gallery with `virtual` or `pages` is first rendered.
import { PagedAlbum } from '../pages/paged-album';
import { measure, createTileSelector } from './plan';
import { VirtualizerBinding } from './window-driver';

export default { measure, createTileSelector, VirtualizerBinding, PagedAlbum };
