import type { AlbumIndex } from 'lazylens';
import { LightboxGallery } from 'lazylens/lightbox';
import { useEffect, useState, type ReactElement } from 'react';
import { Code, Intro, type PageProps } from '../section';

function LargeAlbum({ index }: { index: AlbumIndex }): ReactElement {
  // npx lazylens album --order newest --sections month --out-dir public/album --base /album/
  return <LightboxGallery className="gallery" pages={index} captions="overlay" shareable scrubber />;
}

export function AlbumPage({ media }: PageProps): ReactElement {
  const [index, setIndex] = useState<AlbumIndex>();
  useEffect(() => {
    let isWanted = true;
    void fetch(media.albumIndex)
      .then((response) => response.json())
      .then((loaded: AlbumIndex) => isWanted && setIndex(loaded));
    return () => {
      isWanted = false;
    };
  }, [media]);
  return (
    <>
      <Intro title="An album of any size.">
        {index ? `${index.tiles.length.toLocaleString('en-US')} photos, ` : 'Making the album’s pages. It comes '}
        from static files. Drag the scrubber to any month: only the photos near the viewport are fetched and in the DOM.
      </Intro>
      <Code of={['LargeAlbum']} />
      {index && <LargeAlbum index={index} />}
    </>
  );
}
