// Shows new photos in the pages that are open under `astro dev`.
import type { IncomingMessage } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';

interface Environment {
  moduleGraph: { invalidateAll(): void };
  hot: { send(payload: { type: 'full-reload' }): void };
}

export interface ServerSetup {
  server: {
    environments: Record<string, Environment>;
    middlewares: { use(handler: (request: IncomingMessage, response: unknown, next: () => void) => void): unknown };
    ws: { on(event: 'connection', listener: () => void): unknown };
  };
  refreshContent?(this: void, options: object): Promise<void>;
}

const RETRIES = 40;
const RETRY_MS = 250;

/** Returns whether Astro has done it. It declines in silence if there are no collections, or while it loads their config. */
async function renderCollectionsAnew({ refreshContent }: ServerSetup): Promise<boolean> {
  let hasReachedLoaders = false;
  await refreshContent?.({
    get context() {
      hasReachedLoaders = true;
      return undefined;
    },
  });
  return hasReachedLoaders;
}

export function refresherOf(setup: ServerSetup): () => Promise<void> {
  const { server } = setup;
  const environments = Object.values(server.environments);
  let isPageOutdated = false;
  function reloadIfOutdated(): void {
    for (const { hot } of isPageOutdated ? environments : []) hot.send({ type: 'full-reload' });
  }
  server.middlewares.use(({ headers }, _, next) => {
    if (headers.accept?.includes('text/html')) isPageOutdated = false;
    next();
  });
  // A page that is still loading does not hear the order to reload.
  server.ws.on('connection', reloadIfOutdated);

  /** Compiled Markdown holds the old URLs, and Vite does not know that it depends on the photos. */
  function showAnew(): void {
    for (const { moduleGraph } of environments) moduleGraph.invalidateAll();
    isPageOutdated = true;
    reloadIfOutdated();
  }

  /** A changed photo in `src/content` makes Astro 5 load that config at just the moment when our build ends. */
  async function tryAgain(): Promise<void> {
    for (let retry = 0; retry < RETRIES; retry++) {
      await pause(RETRY_MS, undefined, { ref: false });
      if (await renderCollectionsAnew(setup)) return showAnew();
    }
  }

  return async () => {
    // Astro reports a loader's failure itself.
    if (!(await renderCollectionsAnew(setup))) tryAgain().catch(() => {});
    showAnew();
  };
}
