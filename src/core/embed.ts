export interface Embed {
  /** What the frame loads. */
  url: string;
  /** It is YouTube's or Vimeo's player. */
  isPlayer?: boolean;
  /** YouTube's pictures of the video, largest first. Not every video has every size. */
  thumbnails?: string[];
}

/** `90`, `90s` and `1h2m3s`, in seconds. */
function startOf({ searchParams, hash }: URL): number {
  const text = searchParams.get('t') ?? searchParams.get('start') ?? /t=(\w+)/.exec(hash)?.[1] ?? '';
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(text) ?? [];
  return +hours * 3600 + +minutes * 60 + +seconds;
}

/** The link's own player settings, less what addresses the video or tracks who shared it. */
function playerUrl(base: string, link: URL, settings: Record<string, string | number | false | undefined>): string {
  const url = new URL(base + link.search);
  for (const name of ['v', 't', 'si', 'feature', 'pp', 'ab_channel', 'share']) url.searchParams.delete(name);
  for (const [name, value] of Object.entries(settings)) if (value) url.searchParams.set(name, String(value));
  return url.href;
}

function youTube(link: URL, autoplay: 1 | false): Embed | undefined {
  const path = link.hostname.endsWith('youtu.be')
    ? /^\/([\w-]{11})\/?$/
    : /^\/(?:shorts|live|embed|v)\/([\w-]{11})\/?$/;
  const id =
    path.exec(link.pathname)?.[1] ??
    /^[\w-]{11}$/.exec(link.searchParams.get('v') ?? '')?.[0] ??
    (link.searchParams.has('list') && 'videoseries');
  if (!id) return;
  const isVideo = id != 'videoseries' && id != 'live_stream';
  return {
    url: playerUrl(`https://www.youtube-nocookie.com/embed/${id}`, link, { start: startOf(link), autoplay }),
    isPlayer: true,
    thumbnails: isVideo ? ['maxres', 'sd', 'hq'].map((size) => `https://i.ytimg.com/vi/${id}/${size}default.jpg`) : [],
  };
}

function vimeo(link: URL, autoplay: 1 | false): Embed | undefined {
  const [, id, hash] =
    /^(?:\/channels\/[^/]+|(?:\/.+)?\/videos?)?\/(\d+)(?:\/([\da-f]+))?\/?$/.exec(link.pathname) ?? [];
  if (!id) return;
  const start = startOf(link);
  const url = playerUrl(`https://player.vimeo.com/video/${id}`, link, { h: hash, dnt: 1, autoplay });
  return { url: start ? `${url}#t=${start}s` : url, isPlayer: true };
}

/** What to load for `src`, or nothing where it would run script in the page. */
export function embedOf(src: string, clicked: boolean): Embed | undefined {
  let link: URL;
  try {
    // The parser is the judge, as it drops the tabs, line breaks and spaces that hide a scheme from a pattern.
    link = new URL(
      src.replace(/^\s*(?=(www\.|m\.)?(youtu\.be|youtube\.com|vimeo\.com)\/)/, 'https://'),
      'https://localhost',
    );
  } catch {
    return;
  }
  if (link.protocol == 'javascript:') return;
  const isYouTube = /(^|\.)(youtube(-nocookie)?\.com|youtu\.be)$/.test(link.hostname);
  const provider = isYouTube ? youTube : /(^|\.)vimeo\.com$/.test(link.hostname) ? vimeo : undefined;
  return provider?.(link, clicked && 1) ?? { url: src };
}
