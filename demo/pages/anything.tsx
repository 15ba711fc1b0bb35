import { lazyComponent, LazyImage, LazyLoad, useInView, useLazyBackground, useLoadInView, useOnInView } from 'lazylens';
import { useEffect, useState, type ComponentType, type ReactElement } from 'react';
import { fetchKilobytes, times, type Photo } from '../content';
import { Intro, Scroller, Section, type PageProps } from '../section';

function lazyPalette(): ComponentType<{ colors: string[] }> {
  return lazyComponent(() => import('./palette'), { height: 160 });
}

const Palette = lazyPalette();

function Card({
  photo,
  number,
  onCount,
}: {
  photo: Photo;
  number: number;
  onCount: (step: number) => void;
}): ReactElement {
  useEffect(() => {
    onCount(1);
    return () => onCount(-1);
  }, [onCount]);
  return (
    <div className="row">
      <LazyImage {...photo} style={{ width: 72, height: 48 }} alt="" />
      <span>
        {number}. {photo.alt}
      </span>
    </div>
  );
}

function Cards({ media }: PageProps): ReactElement {
  const [mounted, setMounted] = useState(0);
  const [count] = useState(() => (step: number) => setMounted((before) => before + step));
  const [cards] = useState(() =>
    times(500, (index) => (
      <LazyLoad key={index} height={64} offset={100} unmountIfInvisible>
        <Card photo={media.photo(index)} number={index + 1} onCount={count} />
      </LazyLoad>
    )),
  );
  return (
    <Section
      code={['Cards', 'Card']}
      title="LazyLoad"
      text={`${mounted} of these 500 rows are mounted. The rest only keep their space.`}
    >
      <Scroller label="Cards">{cards}</Scroller>
    </Section>
  );
}

function SizeRow({ photo, number }: { photo: Photo; number: number }): ReactElement {
  const { ref, data, error, retry } = useLoadInView((signal) => fetchKilobytes(photo, signal), { offset: 100 });
  return (
    <div ref={ref} className="row">
      <span className="swatch" style={{ background: photo.color }} />
      <span>
        {number}. {photo.alt}
      </span>
      {error ? <button onClick={retry}>Try again</button> : <b>{data === undefined ? '…' : `${data} kB`}</b>}
    </div>
  );
}

function Slide({ photo }: { photo: Photo }): ReactElement {
  const { ref, inView } = useInView({ threshold: 0.95 });
  const [seen, setSeen] = useState(false);
  const seenRef = useOnInView((counts) => setSeen(counts), { threshold: 0.95, dwell: 1000, once: true });
  return (
    <figure ref={ref} data-in-view={inView}>
      <LazyImage {...photo} ref={seenRef} style={{ width: 220, height: 150 }} />
      <figcaption>
        {inView ? 'In view' : 'Out of view'}
        {seen && ', seen for a second'}
      </figcaption>
    </figure>
  );
}

function Banner({ photo }: { photo: Photo }): ReactElement {
  const { ref, status } = useLazyBackground(photo);
  return (
    <div ref={ref} className="banner">
      <span>{status}</span>
    </div>
  );
}

export function AnythingPage({ media }: PageProps): ReactElement {
  return (
    <div key={media.visit}>
      <Intro title="Anything can wait.">Components, data, backgrounds and code, all on the same observers.</Intro>
      <div className="pair">
        <Cards media={media} />
        <Section
          code={['SizeRow']}
          title="useLoadInView"
          text="Each of these 2,000 rows asks the server for its size when it is near."
        >
          <Scroller label="Sizes">
            {times(2000, (index) => (
              <SizeRow key={index} photo={media.photo(index)} number={index + 1} />
            ))}
          </Scroller>
        </Section>
      </div>
      <Section
        code={['Slide']}
        title="useInView and useOnInView"
        text="Scroll sideways. A slide counts as seen after a second in view."
      >
        <Scroller label="Slides" row>
          {times(40, (index) => (
            <Slide key={index} photo={media.photo(index + 500)} />
          ))}
        </Scroller>
      </Section>
      <Section
        code={['Banner']}
        title="useLazyBackground"
        text="A CSS background, through the same queue and with the same blur."
      >
        <Banner photo={media.photo(612)} />
      </Section>
      <Section
        code={['lazyPalette']}
        title="lazyComponent"
        text="The code of this palette is a file of its own, fetched when it came near."
      >
        <Palette colors={times(36, (index) => media.photo(index).color)} />
      </Section>
    </div>
  );
}
