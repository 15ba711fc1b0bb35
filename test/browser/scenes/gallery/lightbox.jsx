import { useEffect, useRef, useState } from 'react';
import { InfiniteScroll } from 'lazylens';
import { LightboxGallery } from 'lazylens/lightbox';
import Lightbox from 'yet-another-react-lightbox';
import Counter from 'yet-another-react-lightbox/plugins/counter';
import Download from 'yet-another-react-lightbox/plugins/download';
import Slideshow from 'yet-another-react-lightbox/plugins/slideshow';
import Thumbnails from 'yet-another-react-lightbox/plugins/thumbnails';
import Zoom from 'yet-another-react-lightbox/plugins/zoom';
import { log } from '../log.js';

const PLUGINS = { Download, Slideshow, Thumbnails, Zoom };

const optionsOf = ({ plugins = [], ...options } = {}) => ({
  ...options,
  plugins: plugins.map((name) => PLUGINS[name]),
  on: { click: ({ index }) => log(`click ${index}`) },
});

export function Album({ counted, options, isLogged, ...props }) {
  const own = {
    plugins: [Counter],
    labels: { Close: 'Schließen' },
    on: { view: ({ index }) => log(index) },
  };
  return (
    <LightboxGallery
      id="gallery"
      layout="grid"
      lightbox={counted ? own : optionsOf(options)}
      onOpenChange={isLogged && log}
      {...props}
    />
  );
}

/** The library alone. Its styles come with the gallery's, which is opened first. */
export function Bare({ slides, options, ...props }) {
  return slides ? <Lightbox open slides={slides} {...optionsOf(options)} /> : <Album options={options} {...props} />;
}

export function Two({ first, second }) {
  return (
    <>
      <Album images={first} shareable />
      <Album id="second" images={second} shareable />
    </>
  );
}

export function Controlled({ initial = null, refused, ...props }) {
  const [open, setOpen] = useState(initial);
  useEffect(() => void (window.setOpen = setOpen), []);
  function change(name) {
    log(name);
    if (name !== refused) setOpen(name);
  }
  return <Album {...props} open={open} onOpenChange={change} />;
}

export function InDialog(props) {
  const dialog = useRef();
  useEffect(() => dialog.current.showModal(), []);
  return (
    <dialog ref={dialog} style={{ width: 500, transform: 'scale(1)' }}>
      <Album {...props} />
    </dialog>
  );
}

export function InFeed({ images }) {
  const [count, setCount] = useState(2);
  async function loadMore() {
    await fetch(`/media/page-${count}.html`);
    setCount(count + 2);
  }
  return (
    <InfiniteScroll hasNextPage={count < images.length} fetchNextPage={loadMore}>
      <Album images={images.slice(0, count)} style={{ paddingBottom: 3000 }} />
    </InfiniteScroll>
  );
}
