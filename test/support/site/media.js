import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { makeClip } from '../pipeline/clips.js';

function clip(ending, query) {
  const size = query.get('size');
  const options = size ? { seconds: 0.2, size } : { seconds: 30, filter: 'noise=alls=12:allf=t' };
  const folder = mkdtempSync(path.join(tmpdir(), 'lazylens-clip-'));
  const bytes = readFileSync(makeClip(path.join(folder, `clip${ending}`), options));
  rmSync(folder, { recursive: true });
  return bytes;
}

const PLAYLIST = '#EXTM3U\n#EXT-X-TARGETDURATION:30\n#EXTINF:30,\npart.ts\n#EXT-X-ENDLIST\n';

export const solidPng = (background, width = 400, height = 300) =>
  sharp({ create: { width, height, channels: 4, background } })
    .png()
    .toBuffer();

function picture(query) {
  const [width, height] = [Number(query.get('w') ?? 400), Number(query.get('h') ?? 300)];
  if (!query.has('noise')) return solidPng(query.get('color') ?? 'blue', width, height);
  // Browsers do not count a picture of one colour as content.
  const noise = { type: 'gaussian', mean: 128, sigma: 30 };
  return sharp({ create: { width, height, channels: 3, background: 'gray', noise } })
    .png()
    .toBuffer();
}

const MAKERS = {
  '.png': ['image/png', picture],
  '.mp4': ['video/mp4', (query) => clip('.mp4', query)],
  '.webm': ['video/webm', (query) => clip('.webm', query)],
  '.m3u8': ['application/vnd.apple.mpegurl', () => PLAYLIST],
  '.ts': ['video/mp2t', (query) => clip('.ts', query)],
  '.vtt': ['text/vtt', () => 'WEBVTT\n\n00:28.000 --> 00:29.000\nHello\n'],
  '.html': [
    'text/html',
    () =>
      '<!doctype html><title>Framed</title><body style="background:blue"><a href="#a">Inside</a><input><audio src="/media/sound.webm" preload="none"></audio>',
  ],
  '.js': ['text/javascript', () => 'export default function Chunk({ text }) { return text; }'],
};
const made = new Map();

/** The file for a URL, by its ending. Pictures and clips are blue unless the query says otherwise. */
export async function mediaFor({ pathname, search, searchParams }) {
  const ending = path.extname(pathname);
  const [type, make] = MAKERS[ending] ?? MAKERS['.png'];
  if (!made.has(ending + search)) made.set(ending + search, make(searchParams));
  return { type, body: Buffer.from(await made.get(ending + search)) };
}
