import { statSync, type Stats } from 'node:fs';
import path from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { resolveInputRoot } from './glob';
import { isMediaName, isIgnoredName, isSidecarName } from './names';
import { sidecarFinder } from './sidecars';

export interface WatchOptions {
  inputs: readonly string[];
  outDir?: string;
  /** Reports its own errors. `stopped` aborts when the watch is stopped. */
  build(stopped: AbortSignal): Promise<void>;
  onError(error: unknown): void;
}

/** Every write restarts this timer, so the build waits for a photo that is still being copied. */
const QUIET_MS = 600;
const ROOT_CHECK_MS = 500;

/** Reads the variable as chokidar does. */
function isPolling(): boolean {
  return !['', '0', 'false'].includes(process.env.CHOKIDAR_USEPOLLING?.toLowerCase() ?? '');
}

/**
 * Files are not watched one by one: on macOS each takes one of a process's 256 descriptors. The folder's watch reports
 * them, except when polling. chokidar passes paths with forward slashes, even on Windows.
 */
export function ignoreRule(
  roots: string[],
  outDir: string | undefined,
  paths = path,
): (file: string, stats?: Stats) => boolean {
  const output = outDir && paths.resolve(outDir);
  return (given, stats) => {
    const file = paths.resolve(given);
    if (roots.includes(file)) return false;
    if (file === output || isIgnoredName(paths.basename(file))) return true;
    return Boolean(stats?.isFile()) && !(isPolling() && (isMediaName(file) || isSidecarName(file)));
  };
}

/** Changes when a folder is deleted or recreated, which silently ends its watch. */
function readFolderIdentity(root: string): string {
  const stats = statSync(root, { throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.birthtimeMs}` : 'missing';
}

class Watch {
  private readonly roots: string[];
  private readonly stopping = new AbortController();
  private identities: string[] = [];
  private watcher?: FSWatcher;
  private quietTimer?: NodeJS.Timeout;
  private rootTimer?: NodeJS.Timeout;
  private building?: Promise<void>;
  private isOutdated = false;

  constructor(private readonly options: WatchOptions) {
    this.roots = options.inputs.map((input) => path.resolve(resolveInputRoot(input)));
  }

  async start(): Promise<void> {
    await this.open();
    const check = (): void => void this.followRoots().catch((error) => this.options.onError(error));
    this.rootTimer = setInterval(check, ROOT_CHECK_MS).unref();
    await this.build();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    clearInterval(this.rootTimer);
    clearTimeout(this.quietTimer);
    await Promise.all([this.watcher?.close(), this.building]);
  }

  private async open(): Promise<void> {
    this.identities = this.roots.map(readFolderIdentity);
    await this.watcher?.close();
    if (this.stopping.signal.aborted) return;
    const paths = this.watchedPaths();
    // chokidar 4 handles the errors of a persistent watch only, and Windows raises one when a folder is deleted.
    const persistent = process.platform === 'win32';
    const watcher = watch(paths, { ignored: ignoreRule(paths, this.options.outDir), ignoreInitial: true, persistent });
    this.watcher = watcher;
    await new Promise<void>((resolve) =>
      watcher.on('error', (error) => this.options.onError(error)).once('ready', resolve),
    );
    watcher.on('all', () => this.buildWhenQuiet());
    watcher.on('raw', (_event, file) => {
      if (!file || this.isInput(path.basename(file))) this.buildWhenQuiet();
    });
  }

  private isInput(name: string): boolean {
    return !isIgnoredName(name) && (isMediaName(name) || isSidecarName(name));
  }

  /** An input that is a single file has no watched folder, so its sidecars are watched directly. */
  private watchedPaths(): string[] {
    const files = this.roots.filter(isMediaName);
    return [...this.roots, ...files.flatMap(sidecarFinder())];
  }

  private async followRoots(): Promise<void> {
    if (this.roots.every((root, index) => readFolderIdentity(root) === this.identities[index])) return;
    await this.open();
    this.buildWhenQuiet();
  }

  private build(): Promise<void> {
    this.isOutdated = true;
    this.building ??= this.buildUntilCurrent().finally(() => {
      this.building = undefined;
    });
    return this.building;
  }

  private async buildUntilCurrent(): Promise<void> {
    while (this.isOutdated && !this.stopping.signal.aborted) {
      this.isOutdated = false;
      await this.options.build(this.stopping.signal);
    }
  }

  private buildWhenQuiet(): void {
    clearTimeout(this.quietTimer);
    this.quietTimer = setTimeout(() => void this.build(), QUIET_MS).unref();
  }
}

/**
 * Builds now and after every change to the inputs, never twice at once, and does not keep the process alive. Returns a
 * stop function, which resolves once nothing more will be written.
 */
export async function watchInputs(options: WatchOptions): Promise<() => Promise<void>> {
  const watching = new Watch(options);
  await watching.start();
  return () => watching.stop();
}
