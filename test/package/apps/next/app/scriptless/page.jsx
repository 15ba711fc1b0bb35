import { album, LazyGallery, LazyImage } from 'lazylens/static';
import manifest from '../../lazylens.json';

export default function Page() {
  return (
    <>
      <LazyImage {...manifest.images['fig.jpg']} alt="Fig" priority />
      <LazyGallery images={album(manifest)} />
    </>
  );
}
