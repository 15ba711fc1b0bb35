'use client';

import { LightboxGallery } from 'lazylens/lightbox';
import { album } from 'lazylens/static';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useRef } from 'react';
import type { ControllerRef } from 'yet-another-react-lightbox';
import manifest from '../../lazylens.json';

const images = album(manifest).map((item) => ({ ...item, caption: <Link href="/hero">Buy</Link> }));

function Gallery({ id, shareable }: { id: string; shareable?: boolean }) {
  const router = useRouter();
  const controller = useRef<ControllerRef>(null);
  function edit() {
    controller.current?.close();
    router.push('/hero');
  }
  const buttons = [
    <button key="edit" onClick={edit}>
      Edit
    </button>,
    <button key="sort" onClick={() => history.replaceState(null, '', '?sort=new')}>
      Sort
    </button>,
  ];
  const lightbox = { controller: { ref: controller }, toolbar: { buttons } };
  return <LightboxGallery id={id} images={images} captions="none" shareable={shareable} lightbox={lightbox} />;
}

export default function Page() {
  return (
    <>
      <input />
      <Gallery id="plain" />
      <Gallery id="shareable" shareable />
    </>
  );
}
