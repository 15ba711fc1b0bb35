type Load<T> = () => Promise<{ default: T }>;

/** Firefox and older Chromium cache a failed import() until the page reloads, so a retry needs a new URL. */
function retryImport<T>(load: Load<T>, error: unknown): ReturnType<Load<T>> {
  const [url, file] = /https?:\S*\/([^\s/?]+)\S*$/.exec(String(error)) ?? [];
  // Importing the URL directly is safe only if `load` imports exactly that file and returns it unchanged.
  if (!file || !String(load).includes(file) || /\b(then|await)\b/.test(String(load))) throw error;
  return import(/* @vite-ignore */ /* webpackIgnore: true */ `${url}#${Date.now()}`) as ReturnType<Load<T>>;
}

/** A dynamically imported module. All instances of a component share one request for it. */
export class Chunk<T> {
  readonly #load: Load<T>;
  exported?: T;
  #pending?: Promise<void>;
  #tries = 0;

  constructor(load: Load<T>) {
    this.#load = load;
  }

  fetch(): Promise<void> {
    this.#pending ??= this.tryOnce().finally(() => {
      this.#pending = undefined;
    });
    return this.#pending;
  }

  private async tryOnce(): Promise<void> {
    this.#tries++;
    const module = await this.#load().catch((error: unknown) => {
      if (this.#tries === 1) throw error;
      return retryImport(this.#load, error);
    });
    if (!module.default) throw new Error('lazylens: the module given to lazyComponent has no default export.');
    this.exported = module.default;
  }
}
