// A real S3 server on loopback: anyone may read a file, and only the owner may do more.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { AwsClient } from 'aws4fetch';
import { freePort } from '../browser/engines.js';
import { expect } from '../browser/fixtures.js';

const KEYS = { accessKey: 'test', secretKey: 'test-secret' };
const IDENTITIES = [
  { name: 'anonymous', actions: ['Read'] },
  { name: 'owner', credentials: [KEYS], actions: ['Admin', 'Read', 'List', 'Write'] },
];

async function freePorts(count) {
  const ports = new Set();
  while (ports.size < count) ports.add(await freePort());
  return [...ports];
}

function xmlOf({ CORSRules }) {
  const each = (tag, values) => values.map((value) => `<${tag}>${value}</${tag}>`).join('');
  const rules = CORSRules.map(
    (rule) => each('AllowedOrigin', rule.AllowedOrigins) + each('AllowedMethod', rule.AllowedMethods),
  );
  return `<CORSConfiguration>${each('CORSRule', rules)}</CORSConfiguration>`;
}

export async function startS3(weed, scratch) {
  const folder = mkdtempSync(path.join(scratch, 's3-'));
  writeFileSync(path.join(folder, 'identities.json'), JSON.stringify({ identities: IDENTITIES }));
  const names = ['s3', 'master', 'volume', 'filer'].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);
  const ports = await freePorts(names.length);
  const flags = [
    ...'server -dir=. -ip=127.0.0.1 -s3 -s3.config=identities.json -s3.port.iceberg=0'.split(' '),
    ...['-master.telemetry=false', '-master.volumeSizeLimitMB=64', '-volume.max=50'],
    // Like Amazon's, it then allows no other origin until a bucket has a rule.
    '-s3.allowedOrigins=https://none.invalid',
    ...names.map((name, index) => `-${name}=${ports[index]}`),
  ];
  const child = spawn(weed, flags, { cwd: folder, stdio: 'ignore' });
  const exited = once(child, 'exit');
  const url = `http://127.0.0.1:${ports[0]}`;
  const owner = new AwsClient({
    accessKeyId: KEYS.accessKey,
    secretAccessKey: KEYS.secretKey,
    service: 's3',
    retries: 0,
  });
  const put = (route, body) => owner.fetch(url + route, { method: 'PUT', body }).then(({ status }) => status, String);
  return {
    url,
    keys: KEYS,
    list: async (bucket) =>
      (await (await owner.fetch(`${url}/${bucket}?list-type=2`)).text()).match(/(?<=<Key>)[^<]+/g) ?? [],
    /** A remote named `store`. */
    rcloneConfig: `[store]\ntype = s3\nprovider = SeaweedFS\nendpoint = ${url}\naccess_key_id = ${KEYS.accessKey}\nsecret_access_key = ${KEYS.secretKey}\n`,
    /** Waits until the server has started. */
    createBucket: (name) => expect.poll(() => put(`/${name}`), { timeout: 60_000 }).toBe(200),
    allowOrigins: async (bucket, cors) => expect(await put(`/${bucket}?cors`, xmlOf(cors))).toBe(200),
    stop: () => (child.kill('SIGKILL'), exited),
  };
}
