// A small shop as such apps are written. With `plain`, each image is the element that one would write by hand.
import * as Dialog from '@radix-ui/react-dialog';
import Splide from '@splidejs/splide';
import { LazyImage } from 'lazylens';
import { Lightbox } from 'lazylens/lightbox';
import { remoteImage } from 'lazylens/remote';
import { createContext, useContext, useEffect, useRef } from 'react';
import { times } from '../log.js';

const IsPlain = createContext(false);
const loader = ({ src, width, format }) => `/cdn/w${width}/${src}${format ? `?format=${format}` : ''}`;
const entryOf = (src, options) => remoteImage({ src, loader, widths: [185, 342, 780], thumbnail: 92, ...options });

function Photo({ src, aspectRatio, formats, preview, fill, priority, fallback, color, className, sizes }) {
  const entry = entryOf(src, { aspectRatio, formats, preview });
  if (!useContext(IsPlain)) {
    return <LazyImage {...entry} {...{ fill, priority, fallback, color, className, sizes }} alt={src ?? 'None'} />;
  }
  const style = { aspectRatio };
  if (!src) {
    return (
      <span className={`grid place-items-center contain-strict ${className}`} style={style}>
        {fallback}
      </span>
    );
  }
  const classes = `${className} ${fill ? 'absolute inset-0 size-full' : 'w-full'}`;
  return <img {...{ style, sizes }} src={entry.src} srcSet={entry.srcSet} className={classes} alt={src} />;
}

function Carousel() {
  const ref = useRef();
  useEffect(() => {
    const splide = new Splide(ref.current, { type: 'loop', perPage: 3, speed: 0, pagination: false }).mount();
    return () => splide.destroy();
  }, []);
  return (
    <section ref={ref} className="splide" aria-label="Also bought">
      <div className="splide__track overflow-hidden">
        <ul className="splide__list flex">
          {times(6, (index) => (
            <li key={index} className="splide__slide w-1/3 shrink-0">
              <Photo src={`also-${index}.png`} aspectRatio={2} sizes="185px" className="object-contain" />
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}

function QuickView() {
  const images = times(2, (index) => ({ ...entryOf(`view-${index}.jpg`), path: `v${index}`, alt: `Photo ${index}` }));
  return (
    <Dialog.Root>
      <Dialog.Trigger>Quick view</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 bg-black/50" />
        <Dialog.Content className="fixed top-1/2 left-1/2 -translate-1/2 bg-white p-4" aria-describedby={undefined}>
          <Dialog.Title>The kettle</Dialog.Title>
          <Lightbox images={images}>
            <button data-photo="v0">Enlarge</button>
          </Lightbox>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

const CARD = 'w-full rounded-lg bg-amber-100 object-contain p-1';

export function Shop({ plain, count }) {
  const hero = { fill: true, priority: true, preview: 154, sizes: '780px' };
  const story = { aspectRatio: 4, formats: ['avif', 'webp'], sizes: '780px' };
  return (
    <IsPlain.Provider value={plain}>
      <main className="mx-auto max-w-3xl bg-sky-100 p-4">
        {['object-contain', 'object-cover', 'object-contain object-left'].map((className, index) => (
          <div key={index} className="relative h-24">
            <Photo {...hero} src={`hero-${index}.jpg`} className={className} />
          </div>
        ))}
        <div className="relative h-40">
          <Photo {...hero} src="kettle.png" className="object-contain" />
        </div>
        <Carousel />
        <QuickView />
        <article className="prose">
          <p>Our story</p>
          <Photo {...story} src="story-0.jpg" color="red" className="object-contain" />
          <p>goes on,</p>
          <Photo {...story} src="story-1.jpg" className="mt-1 object-cover" />
          <p>and ends.</p>
        </article>
        <div className="grid grid-cols-6 gap-2">
          <Photo src={null} aspectRatio={1} fallback="Soon" className={CARD} />
          {times(count, (index) => (
            <Photo key={index} src={`product-${index}.png`} aspectRatio={1} sizes="185px" className={CARD} />
          ))}
        </div>
      </main>
    </IsPlain.Provider>
  );
}
