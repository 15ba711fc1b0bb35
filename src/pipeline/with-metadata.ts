// A better reader of metadata must reach cached results, and should encode nothing anew for it.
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

/** Nothing if the rights may have changed, as the resized files hold those. Only the credit was recorded of them. */
export async function rereadMetadata(description: Description, image: Buffer): Promise<Description | undefined> {
  const found = await readMetadata(await loadSharp(), image);
  const { warnings: before = [], metadata, outputs } = description;
  const others = before.filter((warning) => !VERSION_1_WARNING.test(warning));
  const mayHaveMissedRights = others.length < before.length && found.rights !== undefined;
  if (outputs.length > 0 && (mayHaveMissedRights || found.fields.credit !== metadata?.credit)) return undefined;
  const warnings = [...others, ...found.warnings];
  return { ...description, metadata: found.fields, warnings: warnings.length > 0 ? warnings : undefined };
}
