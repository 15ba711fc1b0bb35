// What a site does when its originals are not there: it stops, or goes on with the manifest that it has.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Manifest } from '../manifest';
import type { EmptyInputs } from '../pipeline/run/empty-inputs';
import { count, someOf, UsageError } from '../pipeline/errors';
import { baseFrom } from '../pipeline/options';
import { rootOf } from '../pipeline/sources/glob';
import { fromHere } from '../pipeline/sources/names';
import { keysOf, readManifest, urlsIn } from '../pipeline/store/manifest-file';
import { isLocal } from '../rehype/keys';
import type { SiteOptions } from './site-options';

/** Stops a build before it writes anything. With `optionalInputs`, the stored manifest then stands in. */
export class AbsentOriginals extends UsageError {
  constructor(
    /** Such as "photos does not exist". */
    readonly finding: string,
    ifMeant: string,
  ) {
    super(
      `${finding}, so lazylens has stopped the build. Nothing was deleted.\n` +
        '- If a sync or a checkout has failed, bring the originals back.\n' +
        '- If you keep them elsewhere, set optionalInputs: true. The stored manifest is then used as it is.\n' +
        `- If you removed them on purpose, ${ifMeant}.`,
    );
  }
}

export function refuseMissing({ inputs }: SiteOptions): void {
  const missing = inputs.map(rootOf).find((root) => !existsSync(root));
  if (missing !== undefined) throw new AbsentOriginals(`${missing} does not exist`, 'take it out of inputs');
}

export function refuseEmptied({ empty, lost, cacheFolders }: EmptyInputs, options: SiteOptions): void {
  const isAllEmpty = empty.length === options.inputs.length;
  const absent = options.optionalInputs && isAllEmpty ? empty : lost;
  if (absent.length === 0) return;
  const finding = `There are no pictures or videos in ${absent.join(' and ')}`;
  const memories = [options.manifest || '', ...cacheFolders].filter((file) => existsSync(file)).map(fromHere);
  const startAfresh = `delete ${memories.join(', ')} and the resized files in ${fromHere(options.outDir)}`;
  throw new AbsentOriginals(finding, isAllEmpty ? startAfresh : 'take the folder out of inputs');
}

/** The missing file's path, or the URL if the site serves no such path. Another host's URL is not checked. */
function missingFileOf(url: string, { base, outDir, site }: SiteOptions): string | undefined {
  if (!isLocal(url)) return undefined;
  const below = (prefix: string, folder: string): string | undefined =>
    url.startsWith(prefix) ? path.join(folder, decodeURIComponent(url.slice(prefix.length))) : undefined;
  const file = below(baseFrom(base), outDir) ?? below(baseFrom(site.basePath || '/'), site.publicDir);
  if (file === undefined) return url;
  return existsSync(file) ? undefined : fromHere(file);
}

export function storedManifest(options: SiteOptions, finding: string): Manifest {
  const name = options.manifest && fromHere(options.manifest);
  const manifest = name ? readManifest(name, 'read') : undefined;
  if (!manifest) {
    throw new UsageError(
      `${finding}, and there is no ${name || 'manifest'} for optionalInputs to use. ` +
        'Build once where the originals are, and commit the manifest.',
    );
  }
  const urls = new Set(urlsIn(manifest, keysOf(manifest)));
  const missing = [...urls].flatMap((url) => missingFileOf(url, options) ?? []);
  if (missing.length > 0) {
    throw new UsageError(
      `${finding}, and ${name} names ${count(missing.length, 'missing file')}: ${someOf(missing)}. ` +
        `Build where the originals are, and commit ${fromHere(options.outDir)} with the manifest.`,
    );
  }
  return manifest;
}
