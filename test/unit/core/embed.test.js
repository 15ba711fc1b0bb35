import { expect, test } from 'vitest';
import { resolveEmbed } from '../../../src/core/iframe/embed.ts';

const ID = 'abcDEF12_-x';
const YOUTUBE = 'https://www.youtube-nocookie.com/embed';
const VIMEO = 'https://player.vimeo.com/video';

test.for([
  [`https://www.youtube.com/watch?v=${ID}`, `${YOUTUBE}/${ID}`],
  [`https://m.youtube.com/watch?feature=share&v=${ID}&t=90s`, `${YOUTUBE}/${ID}?start=90`],
  [`youtu.be/${ID}?si=abc&t=1h2m3s`, `${YOUTUBE}/${ID}?start=3723`],
  [` www.youtube.com/shorts/${ID}`, `${YOUTUBE}/${ID}`],
  [`https://youtube.com/live/${ID}#t=30`, `${YOUTUBE}/${ID}?start=30`],
  [`//www.youtube.com/embed/${ID}?rel=0&start=5`, `${YOUTUBE}/${ID}?rel=0&start=5`],
  [`https://www.youtube.com/watch?v=${ID}&list=PL1&index=2`, `${YOUTUBE}/${ID}?list=PL1&index=2`],
  ['https://www.youtube.com/playlist?list=PL1', `${YOUTUBE}/videoseries?list=PL1`],
  ['https://www.youtube.com/embed/videoseries?list=PL1', `${YOUTUBE}/videoseries?list=PL1`],
  ['https://vimeo.com/123?share=copy#t=1m2s', `${VIMEO}/123?dnt=1#t=62s`],
  ['https://vimeo.com/123?ts=62500&share=copy', `${VIMEO}/123?dnt=1#t=62s`],
  ['https://vimeo.com/123#chapter=456', `${VIMEO}/123?dnt=1#chapter=456`],
  ['https://vimeo.com/123/ab12cd34ef', `${VIMEO}/123?h=ab12cd34ef&dnt=1`],
  ['https://player.vimeo.com/video/123?h=ab12', `${VIMEO}/123?h=ab12&dnt=1`],
  ['https://vimeo.com/channels/staffpicks/123', `${VIMEO}/123?dnt=1`],
  ['https://vimeo.com/showcase/9/video/123', `${VIMEO}/123?dnt=1`],
  [`https://youtu.be/${ID}?loop=1`, `${YOUTUBE}/${ID}?loop=1&playlist=${ID}`],
  [`https://www.youtube.com/embed/${ID}?loop=1&mute=1`, `${YOUTUBE}/${ID}?loop=1&mute=1&playlist=${ID}`],
  [`https://youtu.be/${ID}?loop=0`, `${YOUTUBE}/${ID}?loop=0`],
  [`https://youtu.be/${ID}?loop=1&playlist=other`, `${YOUTUBE}/${ID}?loop=1&playlist=other`],
  [`https://youtu.be/${ID}?loop=1&list=PL1`, `${YOUTUBE}/${ID}?loop=1&list=PL1`],
  ['https://www.youtube.com/embed/live_stream?channel=UC1&loop=1', `${YOUTUBE}/live_stream?channel=UC1&loop=1`],
  ['https://vimeo.com/manage/videos/123', `${VIMEO}/123?dnt=1`],
  ['https://vimeo.com/manage/videos/123/ab12cd34ef', `${VIMEO}/123?h=ab12cd34ef&dnt=1`],
  ['https://vimeo.com/manage/videos/123/embed', `${VIMEO}/123?dnt=1`],
  ['vimeo.com/event/5', 'https://vimeo.com/event/5/embed?dnt=1'],
  ['https://vimeo.com/event/5/ab12cd34ef?share=copy', 'https://vimeo.com/event/5/embed/ab12cd34ef?dnt=1'],
  ['https://vimeo.com/event/5/videos/123/', `${VIMEO}/123?dnt=1`],
  ['https://vimeo.com/showcase/9?video=123', 'https://vimeo.com/showcase/9/embed?video=123&dnt=1'],
  ['https://www.vimeo.com/album/9/', 'https://vimeo.com/showcase/9/embed?dnt=1'],
])('%s', ([link, url]) => {
  expect(resolveEmbed(link, false).url).toBe(url);
  expect(new URL(resolveEmbed(link, true).url).searchParams.get('autoplay')).toBe('1');
});

test.for([
  `https://notyoutube.com/watch?v=${ID}`,
  `https://youtube.com.example/watch?v=${ID}`,
  `https://www.youtube.com/live_chat?v=${ID}&embed_domain=a.example`,
  `https://studio.youtube.com/watch?v=${ID}`,
  'https://www.youtube.com/results?list=PL1',
  'https://vimeo.com/manage/videos',
  'https://vimeo.com/showcase/9/embed',
  'https://vimeo.com/event/5/chat',
  'https://vimeo.com/event/5/embed',
  '/map?x=1',
  'about:blank',
])('%s is left as it is', (link) => {
  expect(resolveEmbed(link, true)).toEqual({ url: link });
});

test.for(['javascript:alert(1)', ' JaVa\nScript:alert(1)', '\x01javascript://youtube.com/%0aalert(1)'])(
  '%j is refused',
  (link) => {
    expect(resolveEmbed(link, false)).toBeUndefined();
  },
);
