import { LazyGallery, LazyIframe, LazyVideo } from 'lazylens';
import { useState, type ReactElement } from 'react';
import { times } from '../content';
import { Intro, Section, type PageProps } from '../section';

function FrameOnClick({ media }: PageProps): ReactElement {
  const { src, thumbnail } = media.photo(2);
  return (
    <LazyIframe
      src="/framed.html?click"
      title="Open the framed page"
      activate="click"
      aspectRatio="16 / 9"
      poster={src}
      thumbnail={thumbnail}
      className="frame"
    />
  );
}

function FrameWhenNear(): ReactElement {
  return (
    <LazyIframe src="/framed.html?near" title="A framed page" aspectRatio="16 / 9" color="#16324f" className="frame" />
  );
}

function ClipsAmongPhotos({ media }: PageProps): ReactElement {
  // An item with a poster is a clip.
  const [items] = useState(() =>
    times(8, (index) => (index % 5 === 1 ? { alt: 'A clip', ...media.clip(100 + index) } : media.photo(4 + index))),
  );
  return <LazyGallery className="gallery" images={items} />;
}

function Clips({ media }: PageProps): ReactElement[] {
  return times(30, (index) => (
    <LazyVideo key={index} {...media.clip(index)} aria-label={`Clip ${index + 1}`} autoPlay muted loop controls />
  ));
}

export function MediaPage({ media }: PageProps): ReactElement {
  return (
    <div key={media.visit}>
      <Intro title="Heavy things wait their turn.">
        Clips play only on screen, and frames load when near or when asked.
      </Intro>
      <Section
        title="Clips in a gallery"
        text="Press a tile with a play mark. Its clip is fetched only then, plays in the tile, and pauses the other."
        code={['ClipsAmongPhotos']}
      >
        <ClipsAmongPhotos media={media} />
      </Section>
      <div className="pair">
        <Section
          title="LazyIframe, on a click"
          text="Nothing is requested from the framed site until you press."
          code={['FrameOnClick']}
        >
          <FrameOnClick media={media} />
        </Section>
        <Section
          title="LazyIframe, when near"
          text="It loads as it comes near, and adds no history entry."
          code={['FrameWhenNear']}
        >
          <FrameWhenNear />
        </Section>
      </div>
      <Section
        title="LazyVideo"
        text="Thirty clips set to autoplay. Those far from the screen hold no connection."
        code={['Clips']}
      >
        <div className="pair">
          <Clips media={media} />
        </div>
      </Section>
    </div>
  );
}
