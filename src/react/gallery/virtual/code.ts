// All that is fetched when a gallery with `virtual` or `pages` is first rendered.
import { PagedAlbum } from '../pages/paged-album';
import { measure, mountedTiles } from './plan';
import { WindowDriver } from './window-driver';

export default { measure, mountedTiles, WindowDriver, PagedAlbum };
