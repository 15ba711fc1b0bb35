import { HlsVideo } from 'recipe:hls-video.tsx';

export const Stream = ({ above = 0, ...props }) => (
  <div style={{ padding: `${above}px 0 9000px` }}>
    <HlsVideo playlist="/media/list.m3u8" width={400} height={225} autoPlay muted {...props} />
  </div>
);
