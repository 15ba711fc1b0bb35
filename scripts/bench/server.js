import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http2 from 'node:http2';
import https from 'node:https';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import sharp from 'sharp';
import { describeImage } from '../../dist/pipeline/index.js';
import { createLink } from './link.js';
import { cameraPhotos, ROOT, WORK } from './shared.js';

const PHOTO_BYTES = 60_000;

async function tilePhoto(file) {
  const small = await sharp(file).resize(640, 480).png({ compressionLevel: 0 }).toBuffer();
  let body;
  for (let quality = 100; quality > 10 && !(body?.length < PHOTO_BYTES * 1.04); quality--)
    body = await sharp(small).jpeg({ quality }).toBuffer();
  const { thumbnail, color } = await describeImage(body);
  return { body, placeholder: { thumbnail, color } };
}

const photos = await Promise.all(cameraPhotos().map(tilePhoto));
export const bytesOfPhoto = (index) => photos[index % photos.length].body.length;

async function bundle(entry, options) {
  const own = (name) => path.join(import.meta.dirname, 'node_modules', name);
  const { outputFiles } = await build({
    entryPoints: [path.join(import.meta.dirname, entry)],
    alias: { lazylens: path.join(ROOT, 'dist/index.js'), react: own('react'), 'react-dom': own('react-dom') },
    define: {
      'process.env.NODE_ENV': '"production"',
      PLACEHOLDERS: JSON.stringify(photos.map((each) => each.placeholder)),
    },
    ...{ bundle: true, write: false, jsx: 'automatic', ...options },
  });
  return outputFiles[0].text;
}

const script = await bundle('in-page.jsx');
const serverSide = { exports: {} };
new Function('module', 'require', await bundle('to-html.jsx', { platform: 'node' }))(
  serverSide,
  createRequire(import.meta.url),
);

const [key, cert] = ['key.pem', 'cert.pem'].map((name) => path.join(WORK, name));
const certificate = [
  'req',
  '-x509',
  '-newkey',
  'rsa:2048',
  '-nodes',
  '-subj',
  '/CN=localhost',
  '-keyout',
  key,
  '-out',
  cert,
];
execFileSync(process.env.OPENSSL_PATH ?? 'openssl', certificate, { stdio: 'ignore' });

const STYLE = `body{margin:0}html{scrollbar-width:none}#grid{display:grid;gap:8px;grid-template-columns:repeat(var(--columns),1fr)}
#grid img{display:block;width:100%;height:312px;object-fit:cover}
#grid.fixed img{width:420px}
#grid.carousel{grid-template-columns:none;grid-auto-flow:column;grid-auto-columns:416px;overflow-x:auto}`;

/** Serves one page. Only the photos go through the link. */
export async function startServer(page, network) {
  const link = createLink(network);
  const onRequest = (request, response) => {
    const [, route, index] = request.url.split('/');
    if (route === 'photo') {
      const { body } = photos[parseInt(index) % photos.length];
      response.writeHead(200, {
        'content-type': 'image/jpeg',
        'content-length': body.length,
        'cache-control': 'max-age=600',
      });
      // Only a request's first priority counts. HTTP/1.1 has none.
      link.send(response, body, network.http1 ? 3 : Number(/u=(\d)/.exec(request.headers.priority)?.[1] ?? 3));
    } else if (route === 'script') response.end(script);
    else {
      response.setHeader('content-type', 'text/html');
      response.end(`<!doctype html><link rel="icon" href="data:,"><style>${STYLE}</style><script>PAGE=${JSON.stringify(page)};openedAt=Date.now()</script>
        <div id="root">${page.hydrated ? serverSide.exports.toHtml(page) : ''}</div><script src="/script"></script>`);
    }
  };
  const tls = { key: readFileSync(key), cert: readFileSync(cert) };
  const server = network.http1
    ? https.createServer(tls, onRequest)
    : http2.createSecureServer({ ...tls, maxSessionMemory: 1000 }, onRequest);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    link,
    url: `https://127.0.0.1:${server.address().port}/`,
    close() {
      link.close();
      server.close();
    },
  };
}
