// Sends one request and interprets the response. It uses Node's own client, because frameworks replace `fetch` with one
// that caches whole bodies.
import type { IncomingMessage } from 'node:http';
import { getErrorMessage, errorCode } from '../errors';
import { readBody } from './body';
import type { HostState } from './host-state';

/** For a conditional request. */
export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface FetchedImage extends Validators {
  /** Undefined if the image has not changed. */
  bytes?: Buffer;
}

export interface RequestOptions {
  url: URL;
  headers: Record<string, string>;
  validators: Validators;
  maxBytes: number;
  /** The whole download's time limit, and what is left of it, in milliseconds. */
  timeout: number;
  timeLeft: number;
}

/** The host is failing right now, which does not mean that the image is gone. */
export class HostDownError extends Error {}

/** Not even a status line arrived. */
export class NoResponseError extends HostDownError {}

export class HostBusyError extends HostDownError {
  constructor(
    status: number,
    /** In milliseconds. */
    readonly wait: number,
  ) {
    super(`the server answered ${status}`);
  }
}

export class UnauthorizedError extends Error {}

const REDIRECTS = [301, 302, 303, 307, 308];
/** `Retry-After: 0` would otherwise cause a tight loop of requests. */
const MIN_WAIT_MS = 500;
const NETWORK_CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the host refused the connection',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'no host has this name',
};

async function send(requestOptions: RequestOptions, signal: AbortSignal): Promise<IncomingMessage> {
  const { url, validators } = requestOptions;
  const { get } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
  const headers = {
    accept: 'image/*',
    'user-agent': 'lazylens',
    ...requestOptions.headers,
    ...(validators.etag && { 'if-none-match': validators.etag }),
    ...(validators.lastModified && { 'if-modified-since': validators.lastModified }),
  };
  return new Promise((resolve, reject) => {
    const request = get(url, { headers, signal }, (response) => {
      request.off('error', onError).on('error', reject);
      resolve(response);
    });
    function onError(error: Error): void {
      // A host may close an idle connection just as it is used again.
      if (request.reusedSocket && errorCode(error) === 'ECONNRESET') resolve(send(requestOptions, signal));
      else reject(error);
    }
    request.on('error', onError);
  });
}

function getRedirect({ statusCode = 0, headers: { location } }: IncomingMessage, from: URL): URL | undefined {
  if (!REDIRECTS.includes(statusCode) || !location) return undefined;
  if (!URL.canParse(location, from.href)) throw new Error(`it redirects to "${location}", which is no URL`);
  return new URL(location, from);
}

/** `Retry-After` is a number of seconds, or a date by the host's own clock. */
function parseRetryAfter({ statusCode, headers }: IncomingMessage): number | undefined {
  const asked = headers['retry-after'];
  if (!asked || (statusCode !== 429 && statusCode !== 503)) return undefined;
  const serverTime = Date.parse(headers.date ?? '') || Date.now();
  const wait = Number.isNaN(Number(asked)) ? Date.parse(asked) - serverTime : Number(asked) * 1000;
  return Number.isNaN(wait) ? undefined : Math.max(wait, MIN_WAIT_MS);
}

async function readResponse(
  response: IncomingMessage,
  { validators, maxBytes }: RequestOptions,
): Promise<FetchedImage> {
  const { statusCode: status = 0, headers } = response;
  if (status === 304 && (validators.etag || validators.lastModified)) return validators;
  const wait = parseRetryAfter(response);
  if (wait) throw new HostBusyError(status, wait);
  const cause = `the server answered ${status}`;
  if (status >= 500 || status === 408 || status === 429) throw new HostDownError(cause);
  if (status === 401 || status === 403) throw new UnauthorizedError(cause);
  if (status !== 200) throw new Error(cause);
  return { bytes: await readBody(response, maxBytes), etag: headers.etag, lastModified: headers['last-modified'] };
}

/** Returns the content, or the URL that it redirects to. */
export async function requestImage(host: HostState, requestOptions: RequestOptions): Promise<FetchedImage | URL> {
  const signal = AbortSignal.timeout(Math.max(0, requestOptions.timeLeft));
  let response: IncomingMessage | undefined;
  try {
    host.recordRequest();
    response = await send(requestOptions, signal);
    host.recordResponse();
    return getRedirect(response, requestOptions.url) ?? (await readResponse(response, requestOptions));
  } catch (error) {
    const Failure = response ? HostDownError : NoResponseError;
    if (signal.aborted) {
      if (!response) host.recordTimeout(requestOptions.timeout);
      throw new Failure(`it took over ${requestOptions.timeout.toLocaleString('en-US')} ms; raise that with timeout`);
    }
    // A refused connection fails at once, so it is no reason to skip the host.
    host.recordResponse();
    const code = errorCode(error);
    throw code ? new Failure(NETWORK_CAUSES[code] ?? getErrorMessage(error), { cause: error }) : error;
  } finally {
    response?.destroy();
  }
}
