// Updates cached results when the metadata parser improves, without encoding them again if possible.
import type { Description } from './entry';
import { loadSharp } from './media/load-sharp';
import { readMetadata } from './media/metadata/read';
import type { Settings } from './options';

/** Raise this when the same file or sidecar gives other fields or warnings. */
const PARSER_VERSION = 2;
const VERSION_1_WARNING = /metadata is damaged/;

export function getParserVersion({ metadata }: Settings): number | undefined {
  return metadata ? PARSER_VERSION : undefined;
}

export function hasCurrentMetadata({ reader }: Description, settings: Settings): boolean {
  return reader === getParserVersion(settings);
}

/** Undefined if the rights, which the resized files hold, may have changed. Only the credit is there to compare. */
export async function rereadMetadata(description: Description, image: Buffer): Promise<Description | undefined> {
  const found = await readMetadata(await loadSharp(), image);
  const { warnings: before = [], metadata, outputs } = description;
  const others = before.filter((warning) => !VERSION_1_WARNING.test(warning));
  const mayHaveMissedRights = others.length < before.length && found.rights !== undefined;
  if (outputs.length > 0 && (mayHaveMissedRights || found.fields.credit !== metadata?.credit)) return undefined;
  const warnings = [...others, ...found.warnings];
  return { ...description, metadata: found.fields, warnings: warnings.length > 0 ? warnings : undefined };
}
