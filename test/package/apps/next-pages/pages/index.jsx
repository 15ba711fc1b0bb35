import { LightboxGallery } from 'lazylens/lightbox';
import { nextImage } from 'lazylens/next/image';
import fig from '../photos/fig.jpg';

const images = [{ ...nextImage(fig, { preview: true }), alt: 'Fig' }];

export default function Page() {
  return (
    <>
      <LightboxGallery images={images} />
      <output>{images[0].preview}</output>
    </>
  );
}
