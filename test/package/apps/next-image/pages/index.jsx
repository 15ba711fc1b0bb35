import { LightboxGallery } from 'lazylens/lightbox';
import { nextImage } from 'lazylens/next/image';
import Router from 'next/router';
import { useEffect } from 'react';
import fig from '../photos/fig.jpg';

const images = [{ ...nextImage(fig, { preview: true }), alt: 'Fig' }];

export default function Page() {
  useEffect(() => {
    window.routeChanges = 0;
    Router.events.on('routeChangeStart', () => window.routeChanges++);
  }, []);
  return (
    <>
      <LightboxGallery images={images} />
      <output>{images[0].preview}</output>
    </>
  );
}
