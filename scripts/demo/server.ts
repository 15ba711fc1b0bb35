import { createReadStream, readFileSync, statSync } from 'node:fs';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { relink, type Content } from '../../demo/content';
import { isPage, TITLES } from '../../demo/titles';
import { getErrorMessage } from '../../src/pipeline/errors';
import { largeAlbumOf, VISIT } from './large-album';
import { FIXTURES } from './samples';
import { receiveUpload } from './uploads';
import { visitOf, type Visit } from './visits';

const DEMO = path.resolve(import.meta.dirname, '../../demo');
const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.gif': 'image/gif',
  '.jpg': 'image/jpeg',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mov': 'video/quicktime',
  '.mp4': 'video/mp4',
  '.png': 'image/png',
  '.avif': 'image/avif',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.webm': 'video/webm',
  '.webp': 'image/webp',
};

const read = (file: string): string => readFileSync(path.join(DEMO, file), 'utf8');

/** The app's own files, by URL. */
async function appFiles(): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    entryPoints: [path.join(DEMO, 'main.tsx')],
    outdir: DEMO,
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    format: 'esm',
  });
  return new Map([
    ['/framed.html', read('framed.html')],
    ['/credits.txt', readFileSync(path.join(FIXTURES, 'CREDITS.md'), 'utf8')],
    ...outputFiles.map((file) => [`/${path.basename(file.path)}`, file.text] as const),
  ]);
}

function pageOf(template: string, title: string, content: Content): string {
  // File names and captions are the user's text, and must not end the script element.
  const json = JSON.stringify(content).replaceAll('<', '\\u003c');
  return template.replace('<title>', `<title>${title} · `).replace('{}', () => json);
}

async function sendFile(file: string, visit: Visit, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { size } = statSync(file);
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
  const [start, end] = [Number(range?.[1] ?? 0), Math.min(Number(range?.[2] || size), size - 1)];
  response.writeHead(range ? 206 : 200, {
    'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream',
    'content-length': end - start + 1,
    'accept-ranges': 'bytes',
    'cache-control': 'max-age=3600',
    ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
  });
  visit.traffic.requests++;
  const chunks = request.method === 'HEAD' ? [] : createReadStream(file, { start, end, highWaterMark: 8192 });
  await pipeline(visit.carry(chunks), response).catch(() => visit.traffic.cancelled++);
}

async function sendJson(text: string, visit: Visit, response: ServerResponse): Promise<void> {
  response.writeHead(200, { 'content-type': 'application/json', 'content-encoding': 'gzip' });
  visit.traffic.requests++;
  await pipeline(visit.carry([gzipSync(text)]), response).catch(() => visit.traffic.cancelled++);
}

async function answerUpload(
  id: string,
  media: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  try {
    const entry = await receiveUpload(request, media);
    await sendJson(JSON.stringify(relink(entry, id, 0)), visitOf(id), response);
  } catch (error) {
    response.writeHead(400, { 'content-type': TYPES['.txt'] }).end(getErrorMessage(error));
  }
}

function sendTraffic({ traffic }: Visit, response: ServerResponse): void {
  let sent = '';
  const timer = setInterval(() => {
    if (sent === JSON.stringify(traffic)) return;
    sent = JSON.stringify(traffic);
    response.write(`data: ${sent}\n\n`);
  }, 100);
  response.writeHead(200, { 'content-type': 'text/event-stream' }).on('close', () => clearInterval(timer));
}

export async function createDemoServer(currentContent: () => Content, outDir: string): Promise<http.Server> {
  const files = await appFiles();
  const template = read('index.html');
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    const { pathname } = new URL(request.url!, 'http://demo');
    const text = isPage(pathname) ? pageOf(template, TITLES[pathname], currentContent()) : files.get(pathname);
    if (text !== undefined) {
      return response.setHeader('content-type', TYPES[path.extname(pathname) || '.html']!).end(text);
    }
    // /media/<visit>/<tile>/<file>: each tile of each visit has its own URL, so no cache hides the work.
    const [, route, visit = '', tile = '', ...parts] = pathname.split('/');
    if (route === 'traffic') return sendTraffic(visitOf(visit), response);
    const isVisit = /^[\w-]+$/.test(visit);
    if (route === 'uploads' && isVisit) return answerUpload(visit, outDir, request, response);
    const page = route === 'pages' && isVisit && largeAlbumOf(currentContent()).files.get(tile);
    if (page) return sendJson(page.replaceAll(VISIT, visit), visitOf(visit), response);
    const file = path.join(outDir, decodeURIComponent(parts.join('/')));
    const isServed = file.startsWith(outDir + path.sep) && statSync(file, { throwIfNoEntry: false })?.isFile();
    if (route === 'media' && isServed) return sendFile(file, visitOf(visit), request, response);
    return response.writeHead(404).end('Not found');
  };
  return http.createServer((request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
}
