// Small packages that only Node needs are built into `dist/vendor`, so that an app does not install them.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Rolldown } from 'tsdown';

/** What we import from each. */
const VENDORED: Record<string, string> = {
  '@exodus/bytes/encoding.js': 'getBOMEncoding, legacyHookDecode',
  chokidar: 'watch',
  commander: 'Command, CommanderError, InvalidArgumentError, Option',
  culori: 'formatRgb',
  exifreader: 'default',
  htmlparser2: 'Parser',
  'lru-cache': 'LRUCache',
  'p-limit': 'default',
  picomatch: 'default',
};

const PREFIX = 'vendored:';
const getEntryName = (id: string): string => `vendor/${id.replace(/^@/, '').split('/')[0]}`;

export const vendorEntries = Object.fromEntries(Object.keys(VENDORED).map((id) => [getEntryName(id), PREFIX + id]));

/** Supplies the modules of `vendorEntries`. */
export const exportVendored: Rolldown.Plugin = {
  name: 'export-vendored',
  resolveId: (id) => (id.startsWith(PREFIX) ? id : undefined),
  load(id) {
    const name = id.slice(PREFIX.length);
    return id.startsWith(PREFIX) ? `export { ${VENDORED[name]} } from '${name}';` : undefined;
  },
};

/** Points our imports of those packages at their files. */
export const importVendored: Rolldown.Plugin = {
  name: 'import-vendored',
  resolveId: { order: 'pre', handler: (id) => (id in VENDORED ? { id: PREFIX + id, external: true } : undefined) },
  renderChunk(code, { fileName }) {
    return code.replaceAll(new RegExp(`(?<=")${PREFIX}([^"]+)`, 'g'), (_match, id: string) => {
      const file = path.posix.relative(path.posix.dirname(fileName), `${getEntryName(id)}.cjs`);
      return file.startsWith('.') ? file : `./${file}`;
    });
  },
};

function readLicence(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, string>;
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))!;
  return `/*! ${name} ${version}, whose source is on npm.\n\n${readFileSync(`${folder}/${file}`, 'utf8')} */`;
}

/** The licences of all the packages in a file. */
export function listLicences({ moduleIds }: Rolldown.RenderedChunk): string {
  const folders = moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
  return [...new Set(folders)].map(readLicence).join('\n');
}
