// Applies the rule for removing to a run: before it writes anything, and again once it knows what has failed.
import { realpathSync } from 'node:fs';
import path from 'node:path';
import type { Manifest } from '../../../manifest';
import { AbsentOriginals, BuildStopped } from '../../errors';
import type { Discovery, FailedSource } from '../../sources/discover';
import { findOriginal, isFile, resolveKeyRoot } from '../../sources/glob';
import { relativeToCwd } from '../../sources/names';
import { getKeys } from '../../store/manifest-file';
import { createFailureLookup } from '../assemble';
import type { BuildContext } from '../process-source';
import type { Run } from '../publish';
import { readEarlierEntries, toKnownInputs, type EarlierEntries, type InputsByKey } from './earlier-entries';
import { identifyBuilt, RenameFinder, type Identified } from './renames';
import { findViolation, tally, type Change } from './rule';

interface CheckOptions {
  inputs: readonly string[];
  isMeant: boolean;
  mayLackOriginals?: boolean;
}

export interface Review {
  violation?: string;
  change: Change;
}

export function describeEmpty(inputs: string[]): string {
  return `There are no pictures or videos in ${inputs.join(' and ')}`;
}

export class RemovalCheck {
  private readonly earlier: EarlierEntries;
  /** Includes the links that have entries below them, and lead to nothing. */
  readonly unbuilt: FailedSource[];
  /** An input that is a file has no entry to lose but its own. */
  private readonly folderInputs: string[];
  private readonly roots = new Map<string, string>();
  private renameFinder?: RenameFinder;

  constructor(
    private readonly options: CheckOptions,
    private readonly found: Discovery,
    private readonly old: Manifest | undefined,
    private readonly context: BuildContext,
  ) {
    this.earlier = readEarlierEntries(options.inputs, old, context.cache);
    this.folderInputs = options.inputs.filter((input) => !isFile(input)).map((input) => path.resolve(input));
    const suspects = [...found.brokenLinks, ...(options.isMeant ? [] : found.emptyLinks)];
    const findLink = createFailureLookup(suspects);
    const links = suspects.length > 0 ? [...this.earlier.entries.keys()].map(findLink) : [];
    this.unbuilt = [...found.unbuilt, ...new Set(links.filter((link) => link !== undefined))];
  }

  /** The error to stop with, if the rule would be broken even though every source could be built. */
  async findStop(): Promise<BuildStopped | undefined> {
    const { sources, empty } = this.found;
    const after: InputsByKey = new Map(sources.map(({ key, input }) => [key, [input]]));
    this.addFailed(after, this.unbuilt);
    const { violation, change } = this.review(after, () => []);
    if (!violation) return undefined;
    // Only now, as finding renamed files means reading them.
    const identified = await this.renames.identify(sources, change.lost);
    const closer = this.review(after, () => identified);
    if (!closer.violation) return undefined;
    const losers = new Set(tally(closer.change).flatMap(({ input, lost }) => (lost.length > 0 ? [input] : [])));
    const emptied = empty.filter((input) => losers.has(path.resolve(input)));
    return emptied.length > 0 ? new AbsentOriginals(describeEmpty(emptied)) : new BuildStopped(closer.violation);
  }

  reviewRun({ finished, kept }: Run, failed: FailedSource[]): Review {
    const after: InputsByKey = new Map(finished.map(({ source }) => [source.key, [source.input]]));
    this.addFailed(after, failed, kept);
    return this.review(after, () => finished.map(identifyBuilt), failed);
  }

  /** How many entries go because their source is gone, renamed or excluded. */
  countRemoved({ change }: Review, failed: FailedSource[]): number {
    const findFailure = createFailureLookup(failed);
    const keys = this.old ? getKeys(this.old) : [...change.before.keys()];
    return keys.filter((key) => !change.after.has(key) && !findFailure(key)).length;
  }

  /** With `keepsLost`, the next run will find the same entries missing. */
  save({ change }: Review, failed: FailedSource[], built: Manifest, keepsLost: boolean): Promise<void> {
    const entries = new Map(change.after);
    this.addFailed(entries, failed);
    for (const key of keepsLost ? change.lost : []) entries.set(key, change.before.get(key)!);
    return this.context.cache.saveKnownInputs(toKnownInputs(this.options.inputs, entries, this.earlier, built));
  }

  private get renames(): RenameFinder {
    this.renameFinder ??= new RenameFinder(this.earlier.entries, this.old, this.context);
    return this.renameFinder;
  }

  /** Adds those of the earlier entries whose source exists, but cannot be built. */
  private addFailed(
    entries: InputsByKey,
    failed: FailedSource[],
    keys: Iterable<string> = this.earlier.entries.keys(),
  ): void {
    const findFailure = createFailureLookup(failed);
    for (const key of failed.length > 0 ? keys : []) {
      const failure = findFailure(key);
      if (!failure || entries.has(key)) continue;
      // An input that cannot be read at all covers the keys of the other inputs too.
      entries.set(key, failure.key === '' ? this.earlier.entries.get(key)! : [failure.input]);
    }
  }

  /** `getSources` is called only if an entry is missing. */
  private review(after: InputsByKey, getSources: () => Identified[], failed = this.unbuilt): Review {
    const before = this.earlier.entries;
    const inputs = this.folderInputs;
    const missing = [...before.keys()].filter((key) => !after.has(key) && !this.isExcluded(key));
    if (missing.length === 0) return { change: { inputs, before, after, lost: [], outside: [] } };
    const lost = this.renames.withoutRenamed(missing, getSources());
    const findFailure = createFailureLookup(failed);
    const outside = this.findOutside(lost.filter((key) => !findFailure(key)));
    const change = { inputs, before, after, lost, outside };
    return { change, violation: findViolation(change, this.options.mayLackOriginals ?? false) };
  }

  /** The folders in which an earlier entry's original may lie. */
  private getRoots(key: string): string[] {
    const roots = this.earlier.entries.get(key)!.map((input) => {
      if (!this.roots.has(input)) this.roots.set(input, resolveKeyRoot(relativeToCwd(input)));
      return this.roots.get(input)!;
    });
    return [...new Set(roots)];
  }

  private isExcluded(key: string): boolean {
    return this.getRoots(key).some((root) => this.found.isExcluded(key, path.join(root, key)));
  }

  private findOutside(keys: string[]): string[] {
    const originals = keys.flatMap((key) => this.getRoots(key).flatMap((root) => findOriginal(root, key) ?? []));
    if (originals.length === 0) return [];
    // A file may be in the inputs under another key. The native call also gives its case on disk.
    const inInputs = new Set(this.found.sources.map(({ file }) => realpathSync.native(file)));
    return [...new Set(originals)].filter((file) => !inInputs.has(realpathSync.native(file)));
  }
}
