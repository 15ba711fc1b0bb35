import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { makeClip } from './clips.js';

function clip(ending) {
  const folder = mkdtempSync(path.join(tmpdir(), 'lazylens-clip-'));
  const bytes = readFileSync(
    makeClip(path.join(folder, `clip${ending}`), { seconds: 30, filter: 'noise=alls=12:allf=t' }),
  );
  rmSync(folder, { recursive: true });
  return bytes;
}

export const solidPng = (background, width = 400, height = 300) =>
  sharp({ create: { width, height, channels: 4, background } })
    .png()
    .toBuffer();

const MAKERS = {
  '.png': [
    'image/png',
    (query) => solidPng(query.get('color') ?? 'blue', +(query.get('w') ?? 400), +(query.get('h') ?? 300)),
  ],
  '.mp4': ['video/mp4', () => clip('.mp4')],
  '.webm': ['video/webm', () => clip('.webm')],
  '.vtt': ['text/vtt', () => 'WEBVTT\n\n00:28.000 --> 00:29.000\nHello\n'],
  '.html': [
    'text/html',
    () => '<!doctype html><title>Framed</title><body style="background:blue"><a href="#a">Inside</a>',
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
