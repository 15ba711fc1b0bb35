import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { SITE } from '../page/site';
import { WORK } from '../runs';

/** `next` is a Next.js server behind nginx. */
export const SERVER_PORTS = { nginx: 8441, h2o: 8442, next: 8443 };
export type Server = keyof typeof SERVER_PORTS;
export const NEXT_PORT = 3000;

const at = (name: string): string => path.join(WORK, name);

function nginxConfig(): string {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${at('nginx-temp')};`,
  );
  return `daemon off; user root; pid ${at('nginx.pid')}; events {}
http {
  types { text/html html; text/css css; text/javascript js; image/jpeg jpg; image/webp webp; application/json json; }
  access_log off; ${temporary.join(' ')}
  ssl_certificate ${at('cert.pem')}; ssl_certificate_key ${at('key.pem')}; ssl_protocols TLSv1.3;
  server { listen ${SERVER_PORTS.nginx} ssl http2; root ${SITE}; gzip_static on; expires 10m; }
  server { listen ${SERVER_PORTS.next} ssl http2; location / { proxy_pass http://127.0.0.1:${NEXT_PORT}; } }
}`;
}

function h2oConfig(): string {
  const ssl = { 'certificate-file': at('cert.pem'), 'key-file': at('key.pem'), 'ocsp-update-interval': 0 };
  const files = { 'file.dir': SITE, 'file.send-compressed': 'ON', expires: '10 minutes' };
  return JSON.stringify(
    { user: 'root', listen: { port: SERVER_PORTS.h2o, ssl }, hosts: { default: { paths: { '/': files } } } },
    null,
    1,
  );
}

/** Writes their settings, and returns the commands that run them. All else is at its default. */
export function serverCommands(): string[][] {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost'.split(' ');
  execFileSync(process.env.OPENSSL_PATH ?? 'openssl', [...request, '-keyout', at('key.pem'), '-out', at('cert.pem')], {
    stdio: 'ignore',
  });
  writeFileSync(at('nginx.conf'), nginxConfig());
  writeFileSync(at('h2o.conf'), h2oConfig());
  return [
    ['nginx', '-e', at('nginx.log'), '-c', at('nginx.conf')],
    ['h2o', '-c', at('h2o.conf')],
  ];
}
