// Node's own client, as frameworks replace `fetch` with one that keeps whole bodies in a cache of theirs.
import type { IncomingMessage } from 'node:http';
import { causeOf, errorCode } from '../errors';
import { readAtMost, tooManyBytes } from '../sources/read-input';
import { objectionTo, type IsAllowed } from './hosts';

/** What lets a host answer that nothing has changed. */
export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface Limits {
  isAllowed: IsAllowed;
  maxBytes: number;
  /** In milliseconds, for all redirects and the body. */
  timeout: number;
}

export interface Download extends Validators {
  /** Missing if the picture has not changed. */
  bytes?: Buffer;
  /** The origins that it was redirected to. */
  via: string[];
}

/** The host cannot answer now, which says nothing of the picture. */
export class HostIsDown extends Error {}

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const NETWORK_CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the host refused the connection',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'no host has this name',
};

async function request(url: URL, known: Validators, signal: AbortSignal): Promise<IncomingMessage> {
  const { get } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
  const headers = {
    accept: 'image/*',
    'user-agent': 'lazylens',
    ...(known.etag && { 'if-none-match': known.etag }),
    ...(known.lastModified && { 'if-modified-since': known.lastModified }),
  };
  return new Promise((resolve, reject) => get(url, { headers, signal }, resolve).on('error', reject));
}

function redirectOf({ statusCode = 0, headers: { location } }: IncomingMessage, from: URL): URL | undefined {
  if (!REDIRECTS.includes(statusCode) || !location) return undefined;
  if (!URL.canParse(location, from.href)) throw new Error(`it redirects to "${location}", which is no URL`);
  return new URL(location, from);
}

async function read(response: IncomingMessage, known: Validators, maxBytes: number): Promise<Omit<Download, 'via'>> {
  const { statusCode: status = 0, headers } = response;
  if (status === 304 && (known.etag || known.lastModified)) return known;
  if (status >= 500 || status === 408 || status === 429) throw new HostIsDown(`the server answered ${status}`);
  if (status !== 200) throw new Error(`the server answered ${status}`);
  if (Number(headers['content-length']) > maxBytes) throw tooManyBytes(maxBytes);
  return { bytes: await readAtMost(response, maxBytes), etag: headers.etag, lastModified: headers['last-modified'] };
}

async function follow(first: URL, known: Validators, limits: Limits, signal: AbortSignal): Promise<Download> {
  const via: string[] = [];
  let url = first;
  while (via.length <= MOST_REDIRECTS) {
    const response = await request(url, known, signal);
    try {
      const next = redirectOf(response, url);
      if (!next) return { ...(await read(response, known, limits.maxBytes)), via };
      const objection = objectionTo(next, limits.isAllowed);
      if (objection) throw new Error(`it redirects to ${next.protocol}//${next.host}${next.pathname}: ${objection}`);
      via.push(next.origin);
      url = next;
    } finally {
      response.destroy();
    }
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

/** The caller has checked `url` itself. Each redirect is checked here, before it is followed. */
export async function download(url: URL, known: Validators, limits: Limits): Promise<Download> {
  const signal = AbortSignal.timeout(limits.timeout);
  try {
    return await follow(url, known, limits, signal);
  } catch (error) {
    if (signal.aborted) {
      throw new HostIsDown(`it took over ${limits.timeout.toLocaleString('en-US')} ms; raise that with timeout`);
    }
    const code = errorCode(error);
    throw code ? new HostIsDown(NETWORK_CAUSES[code] ?? causeOf(error), { cause: error }) : error;
  }
}
