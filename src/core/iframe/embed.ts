import { parseSafeUrl } from '../../markup/url';

export interface Embed {
  /** What the iframe loads. */
  url: string;
  /** It is YouTube's or Vimeo's player. */
  isPlayer?: boolean;
  /** YouTube's thumbnails of the video, largest first. Not every video has every size. */
  thumbnails?: string[];
}

type PlayerSettings = Record<string, string | number | undefined>;

const LACKS_SCHEME = /^\s*(?=(www\.|m\.)?(youtu\.be|youtube\.com|vimeo\.com)\/)/;
const YOUTUBE_HOST = /^((www|m|music)\.)?(youtube(-nocookie)?\.com|youtu\.be)$/;
const VIMEO_HOST = /^((www|player)\.)?vimeo\.com$/;
const VIMEO_PATH =
  /^(?:\/channels\/[^/]+|(?:\/(?:showcase|album|groups|event)\/[^/]+)?\/videos?)?\/(\d+)(?:\/([\da-f]+))?\/?$/;
/** The owner's page of a video, which may end in the name of a tab. */
const VIMEO_OWNERS_PATH = /^\/manage\/videos\/(\d+)(?:\/([\da-f]+))?(?:\/|$)/;
const VIMEO_COLLECTION_PATH = /^\/(event|showcase|album)\/(\d+)(\/[\da-f]+)?\/?$/;
/** These identify the video or track who shared it, and mean nothing to the player. */
const DROPPED_PARAMETERS = ['v', 't', 'ts', 'si', 'feature', 'pp', 'ab_channel', 'share'];

/** `90`, `90s` and `1h2m3s`, in seconds. */
function parseStartTime({ searchParams, hash }: URL): number {
  const text = searchParams.get('t') ?? searchParams.get('start') ?? /t=(\w+)/.exec(hash)?.[1] ?? '';
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(text) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

/** Keeps the player settings in the user's URL, and adds ours. */
function playerUrl(base: string, sourceUrl: URL, settings: PlayerSettings): string {
  const url = new URL(base + sourceUrl.search);
  for (const name of DROPPED_PARAMETERS) url.searchParams.delete(name);
  for (const [name, value] of Object.entries(settings)) {
    if (value) url.searchParams.set(name, String(value));
  }
  return url.href;
}

/** Only `/watch` counts for `v`, because other pages take it too, such as the live chat. */
function youTubeId({ hostname, pathname, searchParams }: URL): string | undefined {
  if (hostname.endsWith('youtu.be')) return /^\/([\w-]{11})\/?$/.exec(pathname)?.[1];
  const inPath = /^\/(?:shorts|live|embed|v)\/([\w-]{11})\/?$/.exec(pathname)?.[1];
  if (inPath) return inPath;
  const inQuery = /^[\w-]{11}$/.exec(searchParams.get('v') ?? '')?.[0];
  if (inQuery && /^\/watch\/?$/.test(pathname)) return inQuery;
  return searchParams.has('list') && /^\/(watch|playlist|embed)\/?$/.test(pathname) ? 'videoseries' : undefined;
}

function youTube(sourceUrl: URL, settings: PlayerSettings): Embed | undefined {
  const id = youTubeId(sourceUrl);
  if (!id) return undefined;
  const isVideo = id !== 'videoseries' && id !== 'live_stream';
  const query = sourceUrl.searchParams;
  // YouTube loops only playlists, so a single video needs a playlist of itself.
  const loopsAlone = isVideo && query.get('loop') === '1' && !query.get('list') && !query.get('playlist');
  const own = { start: parseStartTime(sourceUrl), playlist: loopsAlone ? id : undefined };
  return {
    url: playerUrl(`https://www.youtube-nocookie.com/embed/${id}`, sourceUrl, { ...own, ...settings }),
    isPlayer: true,
    thumbnails: isVideo ? ['maxres', 'sd', 'hq'].map((size) => `https://i.ytimg.com/vi/${id}/${size}default.jpg`) : [],
  };
}

/** Live events and showcases have players of their own. A showcase was once called an album. */
function vimeoCollection(sourceUrl: URL, settings: PlayerSettings): Embed | undefined {
  const [, kind, id, hash = ''] = VIMEO_COLLECTION_PATH.exec(sourceUrl.pathname) ?? [];
  if (!id) return undefined;
  const base = `https://vimeo.com/${kind === 'event' ? kind : 'showcase'}/${id}/embed${hash}`;
  return { url: playerUrl(base, sourceUrl, { dnt: 1, ...settings }), isPlayer: true };
}

function vimeo(sourceUrl: URL, settings: PlayerSettings): Embed | undefined {
  const [, id, hash] = VIMEO_PATH.exec(sourceUrl.pathname) ?? VIMEO_OWNERS_PATH.exec(sourceUrl.pathname) ?? [];
  if (!id) return vimeoCollection(sourceUrl, settings);
  // Vimeo's share links give `ts` in milliseconds. Its player reads a chapter from the hash itself.
  const start = parseStartTime(sourceUrl) || Math.floor(Number(sourceUrl.searchParams.get('ts')) / 1000);
  const url = playerUrl(`https://player.vimeo.com/video/${id}`, sourceUrl, { h: hash, dnt: 1, ...settings });
  return { url: url + (start ? `#t=${start}s` : sourceUrl.hash), isPlayer: true };
}

/** What to load for `src`. Undefined if it is malformed or a `javascript:` URL. */
export function resolveEmbed(src: string, isClicked: boolean): Embed | undefined {
  const sourceUrl = parseSafeUrl(src.replace(LACKS_SCHEME, 'https://'));
  if (!sourceUrl) return undefined;
  const settings = isClicked ? { autoplay: 1 } : {};
  if (YOUTUBE_HOST.test(sourceUrl.hostname)) return youTube(sourceUrl, settings) ?? { url: src };
  if (VIMEO_HOST.test(sourceUrl.hostname)) return vimeo(sourceUrl, settings) ?? { url: src };
  return { url: src };
}
