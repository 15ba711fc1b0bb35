import { LazyIframe, LazyVideo } from 'lazylens';
import { log, times } from '../log.js';

const keep = (element) => void (globalThis.forwarded = element);

export const Video = ({ above = 0, sources, track, ...props }) => (
  <div style={{ padding: `${above}px 0 9000px` }}>
    <LazyVideo
      src={sources ? undefined : '/media/a.mp4'}
      width={400}
      height={225}
      ref={keep}
      onError={() => log('error')}
      {...props}
    >
      {sources?.map((src) => (
        <source key={src} src={src} />
      ))}
      {track && <track src="/media/a.vtt" default />}
    </LazyVideo>
    <p>Text below</p>
  </div>
);

export const Feed = () =>
  times(100, (index) => (
    <LazyVideo
      key={index}
      id={`v${index}`}
      src={`/media/${index}.mp4`}
      width={640}
      height={500}
      style={{ display: 'block' }}
      autoPlay
      muted
      loop
    />
  ));

export const Frame = ({ above = 0, ...props }) => (
  <div style={{ paddingTop: above, width: 400 }}>
    <LazyIframe
      src="/media/a.html"
      title="The map"
      aspectRatio="4 / 3"
      ref={keep}
      onLoad={() => log('load')}
      {...props}
    />
    <p>Text below</p>
  </div>
);
