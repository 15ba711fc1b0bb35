// Chromium compiles a script anew for each URL, which took a fifth of a test's time, and each test's site has a port
// of its own. So the bundles come from one server that lasts as long as the worker.
import { once } from 'node:events';
import http from 'node:http';
import { clientBundle } from './bundle.js';

export async function sendBundle(request, response) {
  const page = JSON.parse(decodeURIComponent(request.url.slice('/bundle/'.length)));
  const bundle = await clientBundle(page);
  response.writeHead(200, {
    'content-type': 'text/javascript',
    // Without these, the page could read neither the script's errors nor its timing.
    'access-control-allow-origin': '*',
    'timing-allow-origin': '*',
  });
  response.end(bundle);
}

const server = http.createServer(sendBundle);
await once(server.listen(0, '127.0.0.1').unref(), 'listening');

export function bundleScript({ file, react, production, csp }) {
  // A Content Security Policy allows the page's own origin only.
  const origin = csp ? '' : `http://127.0.0.1:${server.address().port}`;
  const name = encodeURIComponent(JSON.stringify({ file, react, production }));
  return `<script src="${origin}/bundle/${name}" crossorigin></script>`;
}
