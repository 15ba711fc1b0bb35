import { LightboxGallery } from 'lazylens/lightbox';
import { album } from 'lazylens/static';
import manifest from '../../lazylens.json';

export default function Page() {
  return <LightboxGallery images={album(manifest)} />;
}
