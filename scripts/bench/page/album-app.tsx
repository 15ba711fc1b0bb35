// The script of the pages that show an album.
import { LazyGallery } from 'lazylens';
import type { AlbumItem } from 'lazylens/static';
import { Masonry } from 'masonic';
import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { AlbumPage } from './settings';

function PlainPicture({ data: { src, srcSet, width, height, alt } }: { data: AlbumItem }): ReactElement {
  const style = { display: 'block', width: '100%', height: 'auto' };
  return <img sizes="250px" srcSet={srcSet} src={src} width={width} height={height} alt={alt} style={style} />;
}

function plainTile({ image }: { image: AlbumItem }): ReactElement {
  return <PlainPicture data={image} />;
}

function galleryOf({ pages, items = [], library }: AlbumPage): ReactElement {
  if (pages) return <LazyGallery pages={pages} captions="overlay" />;
  if (library === 'masonic') return <Masonry items={items} render={PlainPicture} columnWidth={240} columnGutter={8} />;
  const renderItem = library === 'plain images' ? plainTile : undefined;
  return <LazyGallery images={items} layout="masonry" captions="none" renderItem={renderItem} virtual />;
}

window.mount = () => {
  const root = createRoot(document.getElementById('root')!);
  flushSync(() => root.render(galleryOf(window.album)));
  window.unmount = () => root.unmount();
};
if (window.album.pages) window.mount();
