import { forwardRef, type ComponentProps, type ComponentType, type ReactElement, type ReactNode } from 'react';
import { addUnfinished } from '../core/load-all';
import { LazyLoad, type LazyLoadProps } from './lazy-load';
import { useCommitEffect } from './use-latest';
import { useLoad } from './use-load';

export interface LazyComponentOptions extends Omit<LazyLoadProps, 'children' | 'ssr' | 'once' | 'unmountIfInvisible'> {
  /** Shown when the code failed to load. The default is a "Try again" button. */
  fallback?: ReactNode | ((failure: { error: unknown; retry(): void }) => ReactNode);
}

/** Firefox and older Chromium remember a failed import() until the page reloads, so a retry needs a new URL. */
function importAnew<T>(load: () => Promise<T>, error: unknown): Promise<T> {
  const [url, file] = /https?:\S*\/([^\s/?]+)\S*$/.exec(String(error)) ?? [];
  // Only where `load` imports just that file and passes it on untouched is the file the same as its result.
  if (!file || !String(load).includes(file) || /\b(then|await)\b/.test(String(load))) throw error;
  return import(/* @vite-ignore */ /* webpackIgnore: true */ `${url}#${Date.now()}`);
}

/** A component whose code is fetched only when it comes near the screen. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the bound that React.lazy has
export function lazyComponent<C extends ComponentType<any>>(
  load: () => Promise<{ default: C }>,
  { fallback, ...options }: LazyComponentOptions = {},
): ComponentType<ComponentProps<C>> {
  let Loaded: ComponentType<object> | undefined;
  let pending: Promise<void> | undefined;
  let failedBefore = false;
  const fetchCode = async (): Promise<void> => {
    try {
      Loaded = (
        await load().catch((error: unknown) => (failedBefore ? importAnew(load, error) : Promise.reject(error)))
      ).default;
      if (!Loaded) throw new Error('lazylens: the module given to lazyComponent has no default export.');
    } finally {
      failedBefore = true;
      pending = undefined;
    }
  };
  const placeholder = options.placeholder ?? (
    <div style={{ height: options.height, aspectRatio: options.aspectRatio }} />
  );

  function Loader({ props }: { props: object }): ReactNode {
    const { error, loading, retry } = useLoad(() => (pending ??= fetchCode()), !Loaded);
    // loadAll() waits for the code, and then for the pictures that it renders.
    useCommitEffect(() => (loading ? addUnfinished(() => {}) : undefined), [loading]);
    if (Loaded) return <Loaded {...props} />;
    if (loading) return placeholder;
    const shown = typeof fallback == 'function' ? fallback({ error, retry }) : fallback;
    return (
      <div style={{ minHeight: options.height, aspectRatio: options.aspectRatio }}>
        {shown ?? (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
      </div>
    );
  }

  return forwardRef(function LazyComponent(props, ref): ReactElement {
    return (
      <LazyLoad offset={300} {...options} once>
        <Loader props={ref ? { ...props, ref } : props} />
      </LazyLoad>
    );
  }) as ComponentType<ComponentProps<C>>;
}
