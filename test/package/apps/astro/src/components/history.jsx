import { navigate } from 'astro:transitions/client';
import { LightboxGallery } from 'lazylens/lightbox';
import { useRef } from 'react';

export function Gallery({ images, away, ...props }) {
  const controller = useRef();
  function edit() {
    controller.current.close();
    navigate(away);
  }
  const buttons = [
    <button key="edit" onClick={edit}>
      Edit
    </button>,
    <button key="sort" onClick={() => history.replaceState({ ...history.state }, '', '?sort=new')}>
      Sort
    </button>,
  ];
  return (
    <LightboxGallery
      {...props}
      images={images.map((item) => ({ ...item, caption: <a href={away}>Buy</a> }))}
      captions="none"
      lightbox={{ controller: { ref: controller }, toolbar: { buttons } }}
    />
  );
}
