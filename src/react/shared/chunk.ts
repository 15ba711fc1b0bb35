type Load<T> = () => Promise<{ default: T }>;

/** Firefox and older Chromium remember a failed import() until the page reloads, so a retry needs a new URL. */
function retryImport<T>(load: Load<T>, error: unknown): ReturnType<Load<T>> {
  const [url, file] = /https?:\S*\/([^\s/?]+)\S*$/.exec(String(error)) ?? [];
  // Only where `load` imports just that file and passes it on untouched is the file the same as its result.
  if (!file || !String(load).includes(file) || /\b(then|await)\b/.test(String(load))) throw error;
  return import(/* @vite-ignore */ /* webpackIgnore: true */ `${url}#${Date.now()}`) as ReturnType<Load<T>>;
}

/** A module that many instances of a component wait for together. */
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
