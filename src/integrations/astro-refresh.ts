// Shows new photos in the pages that are open under `astro dev`.
import type { IncomingMessage } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';

interface Module {
  file: string | null;
}

interface Environment {
  moduleGraph: { idToModuleMap: Map<string, Module>; invalidateModule(module: Module): void };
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
const MANIFEST_OR_MARKDOWN = /\.(json|md|mdx|markdown|mdown|mdwn|mkd|mkdn)$/;

/**
 * Compiled Markdown holds the old URLs, and Vite does not know that it depends on the photos. Other modules stay:
 * Astro's runtime is among them, and a page that loses it while it renders ends in an error.
 */
function invalidateMarkdown({ moduleGraph }: Environment): void {
  for (const module of moduleGraph.idToModuleMap.values()) {
    if (MANIFEST_OR_MARKDOWN.test(module.file ?? '')) moduleGraph.invalidateModule(module);
  }
}

/** Returns whether Astro did it. It silently skips this without collections, or while it loads their config. */
async function rerenderCollections({ refreshContent }: ServerSetup): Promise<boolean> {
  let hasReachedLoaders = false;
  await refreshContent?.({
    get context() {
      hasReachedLoaders = true;
      return undefined;
    },
  });
  return hasReachedLoaders;
}

export function createRefresher(setup: ServerSetup): () => Promise<void> {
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
  // A page that was still loading has missed the reload message.
  server.ws.on('connection', reloadIfOutdated);

  function reloadPages(): void {
    for (const environment of environments) invalidateMarkdown(environment);
    isPageOutdated = true;
    reloadIfOutdated();
  }

  /** A changed photo in `src/content` makes Astro 5 reload that config just as our build ends, so we retry. */
  async function tryAgain(): Promise<void> {
    for (let retry = 0; retry < RETRIES; retry++) {
      await pause(RETRY_MS, undefined, { ref: false });
      if (await rerenderCollections(setup)) return reloadPages();
    }
  }

  return async () => {
    // Astro reports a loader's failure itself.
    if (!(await rerenderCollections(setup))) tryAgain().catch(() => {});
    reloadPages();
  };
}
