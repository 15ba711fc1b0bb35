import { setTimer, listenTo } from '../../../core/dom/events';
import { combineCleanups } from '../../../core/dom/cleanup';

const RETRY_DELAYS_MS = [500, 2000];
/** A page is about 5 kB, so this is enough on any working connection. */
const TIMEOUT_S = 10;

type Check = (content: unknown) => boolean;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // A host may answer every unknown URL with the app's HTML.
    return undefined;
  }
}

async function fetchOnce(url: string, signal: AbortSignal, isValid: Check): Promise<unknown> {
  signal.throwIfAborted();
  const attempt = new AbortController();
  const stopWatching = combineCleanups(
    listenTo(signal, { abort: () => attempt.abort() }),
    setTimer(TIMEOUT_S * 1000, () => attempt.abort(new Error(`it did not arrive within ${TIMEOUT_S} seconds`))),
  );
  try {
    const response = await fetch(url, { signal: attempt.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const content = parseJson(await response.text());
    if (!isValid(content)) throw new Error('it is not the file that the index describes');
    return content;
  } catch (error) {
    // Some browsers reject with a generic AbortError instead of the signal's reason.
    throw attempt.signal.reason ?? error;
  } finally {
    stopWatching();
  }
}

/** Tries again twice before it fails. */
export async function fetchJson(url: string, signal: AbortSignal, isValid: Check): Promise<unknown> {
  for (const retryDelay of RETRY_DELAYS_MS) {
    try {
      return await fetchOnce(url, signal, isValid);
    } catch {
      signal.throwIfAborted();
      await new Promise((resolve) => setTimeout(resolve, retryDelay));
    }
  }
  return fetchOnce(url, signal, isValid);
}
