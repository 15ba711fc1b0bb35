import { InfiniteScroll, LazyGallery, LazyImage } from 'lazylens';
import { useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { fetchKilobytes, times, type Media, type Photo } from '../content';
import { Intro, Scroller, Section, type PageProps } from '../section';

const PAGE_SIZE = 12;
const PAGES = 10;

function usePages(media: Media, firstTile: number): [Photo[], () => Promise<boolean>] {
  const pageAt = (start: number): Photo[] => times(PAGE_SIZE, (index) => media.photo(firstTile + start + index));
  const [photos, setPhotos] = useState(() => pageAt(0));
  const fetchNextPage = async (): Promise<boolean> => {
    const page = pageAt(photos.length);
    await fetchKilobytes(page[0]!);
    setPhotos([...photos, ...page]);
    return photos.length + PAGE_SIZE < PAGES * PAGE_SIZE;
  };
  return [photos, fetchNextPage];
}

function Chat({ media }: PageProps): ReactElement {
  const [photos, fetchNextPage] = usePages(media, 1000);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current!.parentElement!.scrollTo(0, list.current!.scrollHeight);
  }, []);
  return (
    <Scroller label="Messages">
      <div ref={list} className="chat">
        <InfiniteScroll direction="up" offset={100} fetchNextPage={fetchNextPage} labels={{ end: 'The first message' }}>
          {photos.toReversed().map((photo) => (
            <p key={photo.src}>
              <LazyImage {...photo} style={{ width: 72, height: 48 }} alt="" />
              {photo.alt}
            </p>
          ))}
        </InfiniteScroll>
      </div>
    </Scroller>
  );
}

function Feed({ media }: PageProps): ReactElement {
  const [photos, fetchNextPage] = usePages(media, 0);
  return (
    <InfiniteScroll className="more" fetchNextPage={fetchNextPage} autoPages={4}>
      <LazyGallery className="gallery" images={photos} layout="masonry" />
    </InfiniteScroll>
  );
}

export function FeedPage({ media }: PageProps): ReactElement {
  return (
    <div key={media.visit}>
      <Intro title="There is always more.">InfiniteScroll loads a page before you reach the end, at either end.</Intro>
      <Section
        code={['Chat']}
        title="Upwards"
        text="Scroll up for older messages. The one you are reading stays where it is."
      >
        <Chat media={media} />
      </Section>
      <Section
        code={['Feed', 'usePages']}
        title="Downwards"
        text="Four pages load by themselves. Then a button takes over, so the footer can be reached."
      >
        <Feed media={media} />
      </Section>
    </div>
  );
}
