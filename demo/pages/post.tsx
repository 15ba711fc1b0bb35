import { LazyImage } from 'lazylens';
import { Lightbox } from 'lazylens/lightbox';
import { useMemo, type ReactElement } from 'react';
import { times, type Item } from '../content';
import { Code, Intro, type PageProps } from '../section';

function Picture({ photo, shape }: { photo: Item; shape: string }): ReactElement {
  return (
    <button className={shape} data-photo={photo.path}>
      <LazyImage {...photo} />
    </button>
  );
}

function Post({ photos }: { photos: Item[] }): ReactElement {
  const [wide, round, left, right, unseen] = photos as [Item, Item, Item, Item, Item];
  return (
    <Lightbox images={photos} shareable>
      <article className="post">
        <Picture photo={wide} shape="wide" />
        <p>
          Press any picture. It grows from the very pixels on the page, so it waits for no download. Turn on the slow
          network to see it sharpen afterwards.
        </p>
        <Picture photo={round} shape="round" />
        <p>
          This one is cropped to a circle by the page’s own CSS, and opens up on its way. Move on to another photo
          before you close the lightbox, and that one shrinks back to its own place in the text.
        </p>
        <p>The open photo is in the address. So you can send a link to it, and Back closes it.</p>
        <div className="side-by-side">
          <Picture photo={left} shape="square" />
          <Picture photo={right} shape="square" />
        </div>
        <p>
          A photo need not be on the page at all.{' '}
          <a href={unseen.src} data-photo={unseen.path}>
            This link opens a fifth one
          </a>
          .
        </p>
      </article>
    </Lightbox>
  );
}

export function PostPage({ media }: PageProps): ReactElement {
  const photos = useMemo(
    () =>
      times(5, (index) => {
        const photo = media.photo(index);
        return { ...photo, caption: photo.alt, path: String(index + 1) };
      }),
    [media],
  );
  return (
    <>
      <Intro title="Any picture can open.">Lightbox goes around your own markup, and needs no gallery.</Intro>
      <Code of={['Post', 'Picture']} />
      <Post key={media.visit} photos={photos} />
    </>
  );
}
