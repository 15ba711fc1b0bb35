// Sends one request, and says what the answer means.
import { errorCode, getErrorMessage } from '../errors';
import { readBody, TooManyBytes } from '../sources/read-input';

export interface Validators {
  etag?: string;
  lastModified?: string;
}

export interface FetchedImage extends Validators {
  /** Undefined if the image has not changed. */
  bytes?: Buffer;
}

interface RequestOptions {
  headers: Record<string, string>;
  validators?: Validators;
  maxBytes: number;
  signal: AbortSignal;
}

/** The host is failing right now, which does not mean that the image is gone. */
export class HostDownError extends Error {}

/** Not even a status line arrived. */
export class NoResponseError extends HostDownError {}

export class HostBusyError extends HostDownError {
  constructor(
    message: string,
    /** In milliseconds. */
    readonly wait: number,
  ) {
    super(message);
  }
}

export class UnauthorizedError extends Error {}

export class GoneError extends Error {}

const REDIRECTS = [301, 302, 303, 307, 308];
/** `Retry-After: 0` would otherwise cause a tight loop of requests. */
const MIN_WAIT_MS = 500;
const CUT = 'the connection was cut';
const NETWORK_CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the host refused the connection',
  ECONNRESET: CUT,
  UND_ERR_SOCKET: CUT,
  ENOTFOUND: 'no host has this name',
};

/** `fetch` says only "fetch failed", and has the reason in `cause`. */
const getCause = (error: unknown): unknown => (error as Error).cause ?? error;
const explain = (error: unknown): string =>
  NETWORK_CAUSES[errorCode(getCause(error))] ?? getErrorMessage(getCause(error));

/** Uses undici's `fetch`, because Next.js replaces the global one with one that caches whole bodies. */
async function send(url: URL, { headers: given, validators, signal }: RequestOptions): Promise<Response> {
  // This also loads Node's own undici. If ours loaded first, it would take over the app's `fetch`, and break some calls.
  const headers = new Headers({ accept: 'image/*', 'user-agent': 'lazylens', ...given });
  if (validators?.etag) headers.set('if-none-match', validators.etag);
  if (validators?.lastModified) headers.set('if-modified-since', validators.lastModified);
  const { fetch } = await import('undici');
  // There is no cache. In the default mode, a conditional request says `no-cache`, and Express then sends no 304.
  const init = { headers: Object.fromEntries(headers), signal, redirect: 'manual', cache: 'force-cache' } as const;
  const response = await fetch(url, init).catch((error: unknown) => {
    // A host may close an idle connection just as it is used again.
    if (explain(error) === CUT) return fetch(url, init);
    throw error;
  });
  return response as unknown as Response;
}

function parseLocation(location: string, from: URL): URL {
  // A header arrives as one character for each byte. Browsers escape those, which keeps raw UTF-8 intact.
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  if (!URL.canParse(escaped, from.href)) throw new Error('it redirects to something that is no URL');
  return new URL(escaped, from);
}

/** `Retry-After` is a number of seconds, or a date by the host's own clock. */
function parseRetryAfter(headers: Headers): number {
  const asked = headers.get('retry-after') || 'none';
  const serverTime = Date.parse(headers.get('date') ?? '') || Date.now();
  return Math.max(Number.isNaN(Number(asked)) ? Date.parse(asked) - serverTime : Number(asked) * 1000, MIN_WAIT_MS);
}

function toStatusError({ status, headers }: Response): Error {
  const message = `the server answered ${status}`;
  const wait = parseRetryAfter(headers);
  if (wait && (status === 429 || status === 503)) return new HostBusyError(message, wait);
  if (status >= 500 || status === 408 || status === 429) return new HostDownError(message);
  if (status === 401 || status === 403) return new UnauthorizedError(message);
  return status === 404 || status === 410 ? new GoneError(message) : new Error(message);
}

/** Returns the image, or the URL that it redirects to. */
export async function requestImage(url: URL, options: RequestOptions): Promise<FetchedImage | URL> {
  const response = await send(url, options).catch((error: unknown) => {
    throw new NoResponseError(explain(error), { cause: getCause(error) });
  });
  const { status, headers } = response;
  if (response.ok) {
    const bytes = await readBody(response, options.maxBytes).catch((error: unknown) => {
      throw error instanceof TooManyBytes ? error : new HostDownError(explain(error), { cause: error });
    });
    return { bytes, etag: headers.get('etag') ?? undefined, lastModified: headers.get('last-modified') ?? undefined };
  }
  await response.body?.cancel().catch(() => {});
  const { etag, lastModified } = options.validators ?? {};
  if (status === 304 && (etag || lastModified)) return { etag, lastModified };
  const location = headers.get('location');
  if (location && REDIRECTS.includes(status)) return parseLocation(location, url);
  throw toStatusError(response);
}
