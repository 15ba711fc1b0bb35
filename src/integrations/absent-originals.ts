// What a site does when its originals are not there: it stops, or goes on with the manifest that it has.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Manifest } from '../manifest';
import type { EmptyInputs } from '../pipeline/run/empty-inputs';
import { formatCount, formatList, UsageError } from '../pipeline/errors';
import { parseBase } from '../pipeline/options';
import { resolveInputRoot } from '../pipeline/sources/glob';
import { relativeToCwd } from '../pipeline/sources/names';
import { getKeys, readManifest, getUrls } from '../pipeline/store/manifest-file';
import { isLocal } from '../rehype/keys';
import type { SiteOptions } from './site-options';

/** Stops a build before it writes anything. With `optionalInputs`, the stored manifest is used instead. */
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

export function assertInputsExist({ inputs }: SiteOptions): void {
  const missing = inputs.map(resolveInputRoot).find((root) => !existsSync(root));
  if (missing !== undefined) throw new AbsentOriginals(`${missing} does not exist`, 'take it out of inputs');
}

export function assertInputsNotEmptied({ empty, lost, cacheFolders }: EmptyInputs, options: SiteOptions): void {
  const isAllEmpty = empty.length === options.inputs.length;
  const absent = options.optionalInputs && isAllEmpty ? empty : lost;
  if (absent.length === 0) return;
  const finding = `There are no pictures or videos in ${absent.join(' and ')}`;
  const stateFiles = [options.manifest || '', ...cacheFolders].filter((file) => existsSync(file)).map(relativeToCwd);
  const startAfresh = `delete ${stateFiles.join(', ')} and the resized files in ${relativeToCwd(options.outDir)}`;
  throw new AbsentOriginals(finding, isAllEmpty ? startAfresh : 'take the folder out of inputs');
}

/** The missing file's path, or the URL if the site serves no such path. Another host's URL is not checked. */
function findMissingFile(url: string, { base, outDir, site }: SiteOptions): string | undefined {
  if (!isLocal(url)) return undefined;
  const below = (prefix: string, folder: string): string | undefined =>
    url.startsWith(prefix) ? path.join(folder, decodeURIComponent(url.slice(prefix.length))) : undefined;
  const file = below(parseBase(base), outDir) ?? below(parseBase(site.basePath || '/'), site.publicDir);
  if (file === undefined) return url;
  return existsSync(file) ? undefined : relativeToCwd(file);
}

export function readStoredManifest(options: SiteOptions, finding: string): Manifest {
  const name = options.manifest && relativeToCwd(options.manifest);
  const manifest = name ? readManifest(name, 'read') : undefined;
  if (!manifest) {
    throw new UsageError(
      `${finding}, and there is no ${name || 'manifest'} for optionalInputs to use. ` +
        'Build once where the originals are, and commit the manifest.',
    );
  }
  const urls = new Set(getUrls(manifest, getKeys(manifest)));
  const missing = [...urls].flatMap((url) => findMissingFile(url, options) ?? []);
  if (missing.length > 0) {
    throw new UsageError(
      `${finding}, and ${name} names ${formatCount(missing.length, 'missing file')}: ${formatList(missing)}. ` +
        `Build where the originals are, and commit ${relativeToCwd(options.outDir)} with the manifest.`,
    );
  }
  return manifest;
}
