import { afterEach, expect, vi } from 'vitest';
import { FIRST, SECOND, test } from '../../../support/pipeline/cms.js';

afterEach(() => vi.useRealTimers());

const many = (length, call) => Array.from({ length }, (_, index) => call(`${index}.jpg`));
const outcomeOf = (call) => call.then(({ width }) => width).catch(({ message }) => message);
const skipAMinute = () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61_000, shouldAdvanceTime: true });

/** Gives the responses that the host holds back. */
function hang(host) {
  const held = [];
  host.answer = (request, response) => held.push(response);
  return held;
}

function release(host, held) {
  host.answer = (request, response) => response.end(FIRST);
  for (const response of held) response.end(FIRST);
}

test.for(['is asked directly', 'lies behind a redirect'])(
  'a host that hangs, and %s, holds up no other',
  async (way, { cms, cdn }) => {
    const held = hang(cdn);
    cms.answer = ({ url }, response) =>
      url === '/shoe.jpg' ? response.end(FIRST) : response.writeHead(302, { location: cdn.url(url.slice(1)) }).end();
    const stuck = many(18, (name) => (way.includes('redirect') ? cms : cdn).describe({}, name));
    await expect.poll(() => held.length).toBe(6);
    expect((await cms.describe()).width).toBe(240);
    expect(held).toHaveLength(6);
    release(cdn, held);
    await Promise.all(stuck);
  },
);

test('a host that answers nothing costs one timeout, and is asked again after a minute', async ({ cms }) => {
  hang(cms);
  const outcomes = await Promise.all(many(18, (name) => outcomeOf(cms.describe({ timeout: 300 }, name))));
  expect(outcomes).toEqual([
    ...Array(6).fill(expect.stringContaining('took over 300 ms')),
    ...Array(12).fill(expect.stringContaining('has answered nothing in 300 ms, and is left alone')),
  ]);
  skipAMinute();
  expect(await outcomeOf(cms.describe({ timeout: 300 }))).toContain('took over 300 ms');
  // A call that would wait longer may still succeed.
  release(cms, []);
  expect(await outcomeOf(cms.describe())).toBe(240);
});

test('one picture that hangs does not cost the next one its chance', async ({ cms }) => {
  cms.answer = ({ url }, response) => url === '/shoe.jpg' || response.writeHead(404).end();
  expect(await outcomeOf(cms.describe({ timeout: 300 }))).toContain('took over');
  expect(await outcomeOf(cms.describe({ timeout: 300 }, 'other.jpg'))).not.toContain('left alone');
});

test('old results that wait for a dead host are given after one timeout', async ({ cms }) => {
  await Promise.all(many(18, (name) => cms.describe({}, name)));
  hang(cms);
  const checkAll = (options) =>
    Promise.all(many(18, (name) => outcomeOf(cms.describe({ maxAge: 0, ...options }, name))));
  expect(await checkAll({ timeout: 300 })).toEqual(Array(18).fill(240));
  expect(cms.requests.length).toBeLessThanOrEqual(18 + 6);
  skipAMinute();
  cms.answer = (request, response) => response.end(SECOND);
  expect(await checkAll()).toEqual(Array(18).fill(241));
});

test("a picture that always fails does not keep the host's others from being checked", async ({ cms }) => {
  const checkInTurn = async () => [
    await outcomeOf(cms.describe({ maxAge: 0 }, 'broken.jpg')),
    await outcomeOf(cms.describe({ maxAge: 0 })),
  ];
  await checkInTurn();
  cms.answer = ({ url }, response) => (url === '/shoe.jpg' ? response.end(SECOND) : response.writeHead(500).end());
  expect(await checkInTurn()).toEqual([240, 240]);
  skipAMinute();
  expect(await checkInTurn()).toEqual([240, 241]);
});

test.for([
  [429, { 'retry-after': '1' }],
  [503, { date: 'Mon, 01 Jan 2024 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2024 00:00:01 GMT' }],
])('after %i with %j, no call asks before the time is up', async ([status, headers], { cms }) => {
  const times = [];
  const isRead = new Promise((resolve) => {
    cms.answer = ({ socket }, response) => {
      if (times.push(Date.now()) > 1) return response.end(FIRST);
      socket.on('close', resolve);
      return response.writeHead(status, headers).write('Busy');
    };
  });
  const first = cms.describe();
  await isRead;
  expect(await Promise.all([first, cms.describe({}, 'other.jpg')].map(outcomeOf))).toEqual([240, 240]);
  expect(times.map((time) => time - times[0] >= 1000)).toEqual([false, true, true]);
});

test('waits count towards timeout, and one that cannot fit is not begun', async ({ cms }) => {
  cms.answer = (request, response) => response.writeHead(429, { 'retry-after': 3600 }).end();
  await expect(cms.describe()).rejects.toThrow('answered 429, and asks for a wait of 3,600 s, which timeout');
  cms.answer = (request, response) => response.writeHead(503, { 'retry-after': 0 }).end();
  await expect(cms.describe({ timeout: 1200 })).rejects.toThrow('timeout');
  expect(cms.requests.length).toBeLessThanOrEqual(1 + 3);
});

test.for([
  [429, {}],
  [503, { 'retry-after': 'soon' }],
  [500, { 'retry-after': '1' }],
])('%i with %j is not tried again', async ([status, headers], { cms }) => {
  cms.answer = (request, response) => response.writeHead(status, headers).end();
  await expect(cms.describe()).rejects.toThrow(new RegExp(`answered ${status}$`));
  expect(cms.requests).toHaveLength(1);
});

test('a queued download is dropped once all its callers have aborted', async ({ cms }) => {
  const held = hang(cms);
  const running = many(6, (name) => cms.describe({}, name));
  await expect.poll(() => held.length).toBe(6);
  const controller = new AbortController();
  const aborted = ['dropped', 'dropped', 'shared', 'revived'].map((name) =>
    outcomeOf(cms.describe({ signal: controller.signal }, name)),
  );
  const shared = cms.describe({}, 'shared');
  controller.abort();
  expect(await Promise.all(aborted)).toEqual(Array(4).fill(expect.stringContaining('aborted')));
  const revived = cms.describe({}, 'revived');
  release(cms, held);
  await Promise.all([...running, shared, revived]);
  expect(cms.requests.slice(6).sort()).toEqual(['/revived', '/shared']);
  expect(await outcomeOf(cms.describe({}, 'dropped'))).toBe(240);
});

test('a connection that the host closes as it is used again is opened anew', async ({ cms }) => {
  const used = new Set();
  cms.answer = ({ socket }, response) =>
    used.has(socket) ? socket.destroy() : (used.add(socket), response.end(FIRST));
  expect([await outcomeOf(cms.describe({}, 'a.jpg')), await outcomeOf(cms.describe({}, 'b.jpg'))]).toEqual([240, 240]);
  expect(cms.requests).toEqual(['/a.jpg', '/b.jpg', '/b.jpg']);
});

test('a new picture that is over the limit is reported, and not taken for a maintenance page', async ({ cms }) => {
  const options = { maxAge: 0, maxMegapixels: (240.5 * 160) / 1e6 };
  await cms.describe(options);
  cms.answer = (request, response) => response.end(SECOND);
  await expect(cms.describe(options)).rejects.toThrow('241×160 is over the limit');
});
