import type { AlbumIndex } from 'lazylens';
import { LightboxGallery } from 'lazylens/lightbox';
import { useEffect, useState, type ReactElement } from 'react';
import { fetchOk } from '../content';
import { Code, Intro, type PageProps } from '../section';

function LargeAlbum({ index }: { index: AlbumIndex }): ReactElement {
  // npx lazylens album --order newest --sections month --out-dir public/album --base /album/
  return <LightboxGallery className="gallery" pages={index} captions="overlay" shareable scrubber />;
}

export function AlbumPage({ media }: PageProps): ReactElement {
  const [index, setIndex] = useState<AlbumIndex>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    if (failure) return;
    let isWanted = true;
    fetchOk(`/pages/${media.visit}/index.json`)
      .then((response) => response.json())
      .then(
        (loaded: AlbumIndex) => isWanted && setIndex(loaded),
        (error: Error) => isWanted && setFailure(error.message),
      );
    return () => {
      isWanted = false;
    };
  }, [media, failure]);
  return (
    <>
      <Intro title="An album of any size.">
        {index ? `${index.tiles.length.toLocaleString('en-US')} photos, ` : 'It comes '}
        from static files. Drag the scrubber to any month: only the photos near the viewport are fetched and in the DOM.
      </Intro>
      <Code of={['LargeAlbum']} />
      {failure && (
        <p className="actions" role="alert">
          The album’s index could not be loaded: {failure}
          <button onClick={() => setFailure(undefined)}>Try again</button>
        </p>
      )}
      {!index && !failure && <p role="status">Making the album’s pages…</p>}
      {index && <LargeAlbum index={index} />}
    </>
  );
}
