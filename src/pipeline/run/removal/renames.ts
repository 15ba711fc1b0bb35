// Tells a renamed file from a lost one by its hash or, where no cache knows that, by its placeholders.
import type { Manifest } from '../../../manifest';
import type { Source } from '../../sources/discover';
import { isVideoName } from '../../sources/names';
import { Cache } from '../../store/cache/cache';
import { getEntry } from '../../store/manifest-file';
import { processAll, type BuiltSource } from '../process-all';
import { hashSource, type BuildContext } from '../process-source';
import type { InputsByKey } from './earlier-entries';

/** A source, and the values by which an earlier entry would recognise it. */
export interface Identified {
  key: string;
  ids: string[];
}

type Looks = Pick<Manifest['images'][string], 'width' | 'height' | 'blurhash' | 'thumbnail'>;

/** A video's size depends on its conversion. */
function describeLooks(key: string, { width, height, blurhash, thumbnail }: Looks): string {
  return [blurhash, thumbnail, ...(isVideoName(key) ? [] : [width, height])].join();
}

export function identifyBuilt({ source: { key }, record }: BuiltSource): Identified {
  return { key, ids: [record.hash, describeLooks(key, record.description)] };
}

export class RenameFinder {
  private readonly hashes = new Map<string, string>();

  constructor(
    private readonly before: InputsByKey,
    private readonly old: Manifest | undefined,
    private readonly context: BuildContext,
  ) {
    for (const { key, hash, description } of context.cache.records) {
      const entry = getEntry(old, key);
      // Otherwise the record is of another version of the file, such as another branch's.
      if (!entry || entry.thumbnail === description.thumbnail) this.hashes.set(key, hash);
    }
  }

  /** Reads as little as it can, and writes nothing. */
  async identify(sources: Source[], missing: string[]): Promise<Identified[]> {
    const { before, context } = this;
    const added = sources.filter(({ key }) => !before.has(key));
    if (added.length === 0) return [];
    if (missing.some((key) => !this.hashes.has(key))) {
      // JPEG is the quickest to encode, and the format does not affect the placeholders.
      const settings = { ...context.settings, formats: ['jpeg' as const], preview: false };
      const cache = new Cache(context.cache.plan, true);
      const { finished } = await processAll(added, { ...context, settings, cache, videos: 'copy', folder: undefined });
      return finished.map(identifyBuilt);
    }
    const identified: Identified[] = [];
    for (const source of sources) {
      context.settings.signal?.throwIfAborted();
      const hash = await hashSource(source, context);
      if (hash) identified.push({ key: source.key, ids: [hash] });
    }
    return identified;
  }

  /** A new or changed file stands for one missing entry, so a copy that was there all along hides no loss. */
  withoutRenamed(missing: string[], sources: Identified[]): string[] {
    const counts = new Map<string | undefined, number>();
    for (const { key, ids } of sources) {
      if (this.before.has(key) && ids.includes(this.getEarlierId(key) ?? ids[0]!)) continue;
      for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
    }
    return missing.filter((key) => {
      const id = this.getEarlierId(key);
      const count = counts.get(id) ?? 0;
      counts.set(id, count - 1);
      return count <= 0;
    });
  }

  private getEarlierId(key: string): string | undefined {
    const entry = getEntry(this.old, key);
    return this.hashes.get(key) ?? (entry && describeLooks(key, entry));
  }
}
