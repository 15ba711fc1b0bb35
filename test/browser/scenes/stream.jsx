import Hls from 'hls.js';
import { useRef } from 'react';
import { LazyVideo, useOnInView } from 'lazylens';

/** The recipe of docs/video.md. */
export function Stream({ above = 0, ...props }) {
  const video = useRef(null);
  const hls = useRef(null);
  useOnInView(
    () => {
      hls.current = new Hls();
      hls.current.loadSource('/media/list.m3u8');
      hls.current.attachMedia(video.current);
    },
    { target: video, offset: 600, once: true },
  );
  return (
    <div style={{ padding: `${above}px 0 9000px` }}>
      <LazyVideo ref={video} width={400} height={225} autoPlay muted {...props} />
    </div>
  );
}
