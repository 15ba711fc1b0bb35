import { setTimer, listenTo } from '../../../core/dom/events';
import { combineCleanups } from '../../../core/dom/undo';

const PAUSES_MS = [500, 2000];
/** A page is some 5 kB, so this is enough on any link that is alive. */
const TIME_LIMIT_S = 10;

type Check = (content: unknown) => boolean;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // A host may answer every unknown URL with the app's HTML.
    return undefined;
  }
}

async function fetchOnce(url: string, signal: AbortSignal, isRight: Check): Promise<unknown> {
  signal.throwIfAborted();
  const attempt = new AbortController();
  const stopWatching = combineCleanups(
    listenTo(signal, { abort: () => attempt.abort() }),
    setTimer(TIME_LIMIT_S * 1000, () => attempt.abort(new Error(`it did not arrive within ${TIME_LIMIT_S} seconds`))),
  );
  try {
    const response = await fetch(url, { signal: attempt.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const content = parsed(await response.text());
    if (!isRight(content)) throw new Error('it is not the file that the index describes');
    return content;
  } catch (error) {
    // Not every browser passes the reason on.
    throw attempt.signal.reason ?? error;
  } finally {
    stopWatching();
  }
}

/** Tries again twice before it fails. */
export async function fetchJson(url: string, signal: AbortSignal, isRight: Check): Promise<unknown> {
  for (const pause of PAUSES_MS) {
    try {
      return await fetchOnce(url, signal, isRight);
    } catch {
      signal.throwIfAborted();
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return fetchOnce(url, signal, isRight);
}
