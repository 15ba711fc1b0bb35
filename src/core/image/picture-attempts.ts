import type { Undo } from '../dom/undo';
import { Download, type DownloadOptions } from '../queue/download';
import { addUnfinished } from '../queue/load-all';

/** The attempts at a picture. Unlike videos and frames, pictures are started by printing and by `loadAll()`. */
export class PictureDownload extends Download {
  private unregister?: Undo;

  constructor(
    options: DownloadOptions,
    private readonly onForce?: () => void,
  ) {
    super({
      ...options,
      onStatus: (status) => {
        if (status === 'loaded' || status === 'failed') this.markFinished();
        else this.markUnfinished();
        options.onStatus(status);
      },
    });
  }

  /** Makes `loadAll()` wait for it, also before it has begun. */
  markUnfinished(): void {
    this.unregister ??= addUnfinished(() => {
      this.force();
      this.onForce?.();
    });
  }

  override resume(): void {
    if (this.status === 'waiting' || this.status === 'loading') this.markUnfinished();
    super.resume();
  }

  override suspend(): void {
    super.suspend();
    this.markFinished();
  }

  private markFinished(): void {
    this.unregister?.();
    this.unregister = undefined;
  }
}
