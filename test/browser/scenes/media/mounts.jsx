import { useEffect, useRef } from 'react';
import { InfiniteScroll, LazyGallery, LazyIframe, LazyImage, LazyLoad, LazyVideo } from 'lazylens';
import { useInView, useLazyBackground } from 'lazylens';
import { lazyImages } from 'lazylens/core';
import { LightboxGallery } from 'lazylens/lightbox';
import { times } from '../log.js';

const SIZE = { width: 40, height: 30 };
const fileOf = (name, width = 40) => `/media/${name}-${width}.png?w=${width}&h=${width * 0.75}`;
const srcSetOf = (name) => [40, 80].map((width) => `${fileOf(name, width)} ${width}w`).join();
const entryOf = (name) => ({
  ...SIZE,
  src: fileOf(name),
  srcSet: srcSetOf(name),
  preview: fileOf(`${name}-preview`),
  color: 'red',
  alt: '',
  retries: 0,
});

function Background({ name }) {
  const { ref } = useLazyBackground(entryOf(name));
  return <div ref={ref} style={SIZE} />;
}

function WhenInView({ name }) {
  const { ref, inView } = useInView();
  return <div ref={ref}>{inView && <LazyImage {...entryOf(name)} />}</div>;
}

function WithoutReact({ name }) {
  const parent = useRef();
  useEffect(() => lazyImages(parent.current), []);
  return (
    <p ref={parent}>
      <img data-srcset={srcSetOf(name)} {...SIZE} alt="" />
    </p>
  );
}

const KINDS = {
  plain: (name) => <img srcSet={srcSetOf(name)} sizes="40px" {...SIZE} alt="" />,
  src: (name) => <LazyImage {...entryOf(name)} srcSet={undefined} width={4000} height={3000} style={SIZE} />,
  srcSet: (name) => <LazyImage {...entryOf(name)} />,
  sizes: (name) => <LazyImage {...entryOf(name)} sizes="40px" />,
  sources: (name) => <LazyImage {...entryOf(name)} sources={[{ type: 'image/png', srcSet: srcSetOf(`${name}-s`) }]} />,
  alternates: (name) => <LazyImage {...entryOf(name)} alternates={[{ media: 'all', ...entryOf(`${name}-a`) }]} />,
  ownPicture: (name) => (
    <picture>
      <source srcSet={srcSetOf(`${name}-s`)} />
      <LazyImage {...entryOf(name)} />
    </picture>
  ),
  native: (name) => <LazyImage {...entryOf(name)} native />,
  fallback: (name) => <LazyImage {...entryOf(name)} fallback="Gone" priority />,
  background: (name) => <Background name={name} />,
  useInView: (name) => <WhenInView name={name} />,
  lazyImages: (name) => <WithoutReact name={name} />,
  LazyLoad: (name) => (
    <LazyLoad height={30}>
      <LazyImage {...entryOf(name)} />
    </LazyLoad>
  ),
  InfiniteScroll: (name) => (
    <InfiniteScroll hasNextPage={false} fetchNextPage={() => {}}>
      <LazyImage {...entryOf(name)} />
    </InfiniteScroll>
  ),
  LazyGallery: (name) => <LazyGallery images={[entryOf(name)]} />,
  virtual: (name) => <LazyGallery images={[entryOf(name)]} virtual />,
  LightboxGallery: (name) => <LightboxGallery images={[entryOf(name)]} />,
  LazyVideo: (name) => (
    <LazyVideo {...entryOf(name)} srcSet={undefined} src={`/media/${name}.webm?size=40x30`} poster={fileOf(name)} />
  ),
  LazyIframe: (name) => <LazyIframe {...SIZE} src={`/media/${name}.html`} poster={fileOf(name)} title="Frame" />,
};

/** Each round has files of its own. All of them fit on the screen. */
export const Mounts = ({ kind, count = 0, round, above }) => (
  <div style={{ display: 'flex', flexWrap: 'wrap', paddingTop: above }}>
    {times(count, (index) => (
      <div key={`${round} ${index}`} style={{ width: 60 }}>
        {KINDS[kind](`${round}-${index}`)}
      </div>
    ))}
  </div>
);
