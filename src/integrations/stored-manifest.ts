// With `optionalInputs`, a site that lacks its originals goes on with the manifest that it has.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Manifest } from '../manifest';
import { formatCount, formatList, UsageError } from '../pipeline/errors';
import { parseBase } from '../pipeline/options';
import { relativeToCwd } from '../pipeline/sources/names';
import { getKeys, readManifest, getUrls } from '../pipeline/store/manifest-file';
import { isLocal } from '../rehype/keys';
import type { SiteOptions } from './site-options';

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
