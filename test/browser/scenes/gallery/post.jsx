import { useEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { LazyImage } from 'lazylens';
import { Lightbox, LightboxGallery } from 'lazylens/lightbox';
import { BrowserRouter, Link } from 'react-router';
import Download from 'yet-another-react-lightbox/plugins/download';
import Thumbnails from 'yet-another-react-lightbox/plugins/thumbnails';
import { log } from '../log.js';

const button = (item) => (
  <button key={item.path} data-photo={item.path}>
    <LazyImage {...item} width={200} height={100} />
  </button>
);

/** With `html`, as from Markdown, and otherwise with a button for each item. */
export function Post({ html, hasThumbnails, ...props }) {
  const lightbox = hasThumbnails ? { ...props.lightbox, plugins: [Thumbnails] } : props.lightbox;
  return (
    <Lightbox onOpenChange={log} {...props} lightbox={lightbox}>
      {html ? <article dangerouslySetInnerHTML={{ __html: html }} /> : props.images.map(button)}
    </Lightbox>
  );
}

export const Row = ({ images, isWrapped }) => (
  <p style={{ display: 'flex', justifyContent: 'space-between' }}>
    {isWrapped ? <Lightbox images={images}>{images.map(button)}</Lightbox> : images.map(button)}
  </p>
);

export const Feed = ({ posts }) => posts.map((images, index) => <Post key={index} images={images} shareable />);

export function Controls({ images }) {
  const [first, second] = images.map(({ path }) => path);
  return (
    <BrowserRouter>
      <Lightbox images={images}>
        <Link to="/elsewhere" data-photo={first}>
          Router
        </Link>
        <form onSubmit={() => log('submitted')}>
          <button data-photo={first}>Form</button>
        </form>
        {createPortal(<button data-photo={second}>Portal</button>, document.body)}
        <button data-photo={first} onClick={(event) => event.preventDefault()}>
          Refused
        </button>
        <a href="#post" data-photo={first}>
          <button onClick={(event) => (event.preventDefault(), log('liked'))}>Like</button>
        </a>
        <Lightbox images={[{ ...images[1], path: first }]}>
          <button data-photo={first}>Inner</button>
        </Lightbox>
      </Lightbox>
    </BrowserRouter>
  );
}

export function Childless({ images, initial = null }) {
  const [open, setOpen] = useState(initial);
  return (
    <>
      <button data-photo={images[1].path} onClick={() => setOpen(images[1].path)}>
        <LazyImage {...images[1]} width={200} height={100} />
      </button>
      <Lightbox images={images} open={open} onOpenChange={setOpen} />
    </>
  );
}

export function InDialog(props) {
  const dialog = useRef();
  useEffect(() => dialog.current.showModal(), []);
  return (
    <dialog ref={dialog} style={{ transform: 'scale(1)' }}>
      <Post {...props} />
    </dialog>
  );
}

export function Shop({ images, hasFragments, ...props }) {
  const slideFooter = ({ slide }) => <output>{[slide.title, slide.price, slide.item.type].join()}</output>;
  const lightbox = { plugins: [Download], render: { slideFooter }, ...props.lightbox };
  // As a server component sends a fragment.
  const items = images.map((item) =>
    hasFragments ? { ...item, caption: ['By ', <b key="b">the pier</b>, null] } : item,
  );
  return <LightboxGallery id="gallery" layout="grid" images={items} {...props} lightbox={lightbox} />;
}
