const PAUSES_MS = [500, 2000];

async function fetchOnce(url: string, signal: AbortSignal, isRight: (content: unknown) => boolean): Promise<unknown> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // A host may answer every unknown URL with the app's HTML.
  const content: unknown = await response.json().catch(() => undefined);
  if (!isRight(content)) throw new Error('it is not the file that the index describes');
  return content;
}

/** Tries again twice before it fails. */
export async function fetchJson(
  url: string,
  signal: AbortSignal,
  isRight: (content: unknown) => boolean,
): Promise<unknown> {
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
