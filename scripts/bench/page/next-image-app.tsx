// The grid of photos with next/image. It has a script of its own, so that the other pages do not carry it.
import ImportedImage from 'next/image';
import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { PhotoPage } from './settings';

declare const PLACEHOLDERS: { thumbnail: string }[];

// Its CommonJS build nests the default export.
const Image = (ImportedImage as { default?: typeof ImportedImage }).default ?? ImportedImage;
const { library, count } = window.settings as PhotoPage;
const loader = ({ src }: { src: string }): string => src;

function tileOf(index: number): ReactElement {
  const blur = library === 'next/image' && {
    placeholder: 'blur',
    blurDataURL: PLACEHOLDERS[index % PLACEHOLDERS.length]!.thumbnail,
  };
  const photo = { src: `/photo/${index}.jpg`, sizes: '33vw', width: 640, height: 480, alt: `Photo ${index}` };
  return <Image key={index} {...photo} {...blur} loader={loader} />;
}

function Photos(): ReactElement {
  return (
    <div id="grid" style={{ gridTemplateColumns: 'repeat(3,1fr)' }}>
      {Array.from({ length: count }, (_, index) => tileOf(index))}
    </div>
  );
}

window.mount = () => flushSync(() => createRoot(document.getElementById('root')!).render(<Photos />));
