// LazyImage beside the scripts that people put next to it.
import { Readability } from '@mozilla/readability';
import { LazyIframe, LazyImage, LazyLoad } from 'lazylens';
import { useState } from 'react';
import { log, times } from '../log.js';

export { MediumZoom, ReactZoom } from 'recipe:zoom.tsx';

if (typeof document !== 'undefined') {
  window.tools = { Readability, imagesLoaded: import('imagesloaded'), Viewer: import('viewerjs') };
}

const SIZE = { width: 200, height: 150 };

/** Each case twice, with ours and with the plain lazy element, whose files have names of their own. */
export const Pairs = ({ cases }) => (
  <div style={{ paddingTop: 12000 }}>
    {cases.map(({ sources, ...props }, index) => (
      <span key={index} className="pair">
        <LazyImage {...JSON.parse(JSON.stringify({ ...props, sources }).replaceAll('SIDE', 'ours'))} retries={0} />
        <picture>
          {sources && <source {...JSON.parse(JSON.stringify(sources[0]).replaceAll('SIDE', 'plain'))} />}
          <img loading="lazy" {...JSON.parse(JSON.stringify(props).replaceAll('SIDE', 'plain'))} />
        </picture>
      </span>
    ))}
  </div>
);

export const Article = () => (
  <article>
    <h1>A long walk</h1>
    {times(6, (index) => (
      <div key={index}>
        <p style={{ minHeight: 2000 }}>{'We walked along the shore, and looked at the boats. '.repeat(12)}</p>
        <LazyImage src={`/media/${index}.png`} srcSet={`/media/${index}.png 400w`} alt="A boat" {...SIZE} />
      </div>
    ))}
  </article>
);

export const OwnPictures = ({ name = 'source' }) =>
  times(2, (index) => (
    <picture key={index} style={{ display: 'block', marginBottom: 9000 }}>
      <source type="image/png" srcSet={`/media/${name}-${index}.png`} />
      <LazyImage src={`/media/own-${index}.png`} alt="" {...SIZE} />
    </picture>
  ));

export function DropsCors({ src }) {
  const [crossOrigin, setCrossOrigin] = useState('anonymous');
  const props = { src, crossOrigin, onError: () => setCrossOrigin(undefined), onLoad: () => log('load') };
  return <LazyImage {...props} alt="" retries={0} {...SIZE} />;
}

export const Shrinks = () => (
  <LazyImage
    src="/media/a-large.png"
    alt=""
    retries={0}
    {...SIZE}
    onError={({ currentTarget: image }) => void (image.src = image.src.replace('-large', '-small'))}
    onLoad={({ currentTarget }) => log(`load ${new URL(currentTarget.src).pathname}`)}
  />
);

export const TileAndLarge = ({ isOpen, ...props }) => (
  <>
    {isOpen && <LazyImage {...props} alt="" style={{ width: 900, height: 500 }} />}
    <LazyImage {...props} alt="" style={SIZE} />
  </>
);

export const Target = () => (
  <>
    <a href="/media/linked.html" target="view">
      Link
    </a>
    <form action="/media/sent.html" target="view" style={{ marginBottom: 9000 }}>
      <button>Send</button>
    </form>
    <LazyIframe name="view" src="/media/own.html" title="View" {...SIZE} />
  </>
);

export const LongDormant = () =>
  times(3, (index) => (
    <LazyLoad key={index} ssr="near" height={400}>
      <article>{'Many words. '.repeat(2000)}</article>
    </LazyLoad>
  ));
