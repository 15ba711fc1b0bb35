import { once } from 'node:events';
import http from 'node:http';
import { bundleScript, sendBundle } from './bundle-server.js';
import { clientChunks, renderOnServer } from './bundle.js';
import { mediaFor } from './media.js';

const attribute = (value) => JSON.stringify(value).replace(/[&']/g, (mark) => `&#${mark.charCodeAt(0)};`);
const inlineScript = (code) => (code ? `<script>${code}</script>` : '');

/** A busy browser may lay out half of a page, and choose candidates for boxes that the other half then changes. */
const WHOLE_PAGE_FIRST = '<link rel="expect" href="#parsed" blocking="render">';

/** A loopback server for scenes. It logs each request below /media/, and can hold, trickle or fail them. */
export async function startSite({ react = 19, production = false, beforeEveryPage = '' } = {}) {
  const pages = [];
  const provided = new Map();
  const routes = new Map();
  const rules = [];
  const requests = [];
  const printed = [];

  /** They lie below /media/, so that a test can hold them or fail them. */
  async function provideChunks(page) {
    for (const { name, body } of await clientChunks(page)) {
      provided.set(`/media/${name}`, { type: 'text/javascript', body });
    }
    return '<script type="module" src="/media/stdin.js"></script>';
  }

  async function sendPage(page, response) {
    const { ssr, csp, before, css = '' } = page;
    const html = ssr ? await renderOnServer(page, printed) : '';
    const script = page.inChunks ? await provideChunks(page) : bundleScript(page);
    response.writeHead(200, {
      'content-type': 'text/html; charset=utf-8',
      ...(csp && { 'content-security-policy': csp }),
    });
    // Behind the stylesheet, `beforeEveryPage` would hold up the parser, and WebKit would then fetch each <source> twice.
    response.end(`<!doctype html><html lang="en"><title>Scene</title><link rel="icon" href="/icon">${WHOLE_PAGE_FIRST}
      ${inlineScript(beforeEveryPage)}
      <link rel="stylesheet" href="/style?${encodeURIComponent('body{margin:0}' + css).replaceAll("'", '%27')}">
      ${inlineScript(before)}<div id="root" data-page='${attribute({ ...page, before: '' })}'>${html}</div><template id="parsed"></template>
      ${script}`);
  }

  async function sendMedia(url, request, response) {
    const name = decodeURIComponent(url.pathname.slice('/media/'.length));
    const entry = { name, open: true, aborted: false, bytes: 0, since: Date.now(), isBeingMade: true };
    requests.push(entry);
    response.on('close', () => Object.assign(entry, { open: false, aborted: !response.writableEnded }));
    const { type, body } = provided.get(url.pathname) ?? (await mediaFor(url));
    entry.isBeingMade = false;
    const matching = rules.filter(({ pattern }) => pattern.test(name));
    for (const { released } of matching) await released;
    if (matching.some((rule) => rule.failures-- > 0))
      return response.writeHead(500, { 'cache-control': 'no-store' }).end();
    const [, from = 0, to] = /bytes=(\d+)-(\d*)/.exec(request.headers.range) ?? [];
    const part = body.subarray(+from, to ? +to + 1 : undefined);
    response.writeHead(request.headers.range ? 206 : 200, {
      'content-type': type,
      'content-length': part.length,
      'accept-ranges': 'bytes',
      'cache-control': url.searchParams.has('no-store') ? 'no-store' : 'max-age=600',
      ...(request.headers.range && { 'content-range': `bytes ${from}-${+from + part.length - 1}/${body.length}` }),
    });
    const share = matching.find((rule) => rule.share)?.share ?? 1;
    const sent = part.subarray(0, Math.max(0, Math.ceil(body.length * share) - from));
    entry.bytes = sent.length;
    response[share < 1 ? 'write' : 'end'](sent);
  }

  const server = http.createServer(async (request, response) => {
    const url = new URL(request.url, 'http://site');
    const [, route, index] = url.pathname.split('/');
    if (routes.has(route)) await routes.get(route)(url, response);
    else if (route === 'page') await sendPage(pages[index], response);
    else if (route === 'media') await sendMedia(url, request, response);
    else if (route === 'bundle') await sendBundle(request, response);
    else response.writeHead(200, { 'content-type': 'text/css' }).end(decodeURIComponent(url.search.slice(1)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  return {
    origin,
    requests,
    printed,
    /** `name` is `file/Scene`, below test/browser/scenes. */
    url(name, props = {}, options = {}) {
      const [file, scene] = name.split('/');
      return `${origin}/page/${pages.push({ file, scene, props, react, production, ...options }) - 1}`;
    },
    names: (test = () => true) => requests.filter(test).map(({ name }) => name),
    /** Serves these bytes at a path below /media/. */
    provide: (path, type, body) => provided.set(path, { type, body }),
    /** Answers every path whose first part is `name`. */
    route: (name, answer) => routes.set(name, answer),
    /** Answers nothing until the returned function is called. */
    hold(pattern = /./) {
      let release;
      rules.push({ pattern, released: new Promise((resolve) => (release = resolve)) });
      return release;
    },
    /** Sends this share of each file and then keeps the connection open. */
    stall: (pattern, share) => rules.push({ pattern, share }),
    /** Returns the way to stop failing. */
    fail(pattern, failures = Infinity) {
      const rule = { pattern, failures };
      rules.push(rule);
      return () => (rule.failures = 0);
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
