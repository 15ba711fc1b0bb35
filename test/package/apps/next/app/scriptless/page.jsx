import { nextImage } from 'lazylens/next/image';
import { album, LazyGallery, LazyImage } from 'lazylens/static';
import manifest from '../../lazylens.json';

export default function Page() {
  return (
    <>
      <LazyImage {...manifest.images['fig.jpg']} alt="Fig" priority />
      <LazyImage {...nextImage(manifest.images['dogs.jpg'])} alt="Dogs" />
      <LazyGallery images={album(manifest)} />
    </>
  );
}
