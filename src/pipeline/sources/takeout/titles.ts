// Takeout gives photos whose names start alike one truncated JSON name, and numbers them together. Only the titles
// inside those files show which belong to which photo.
import { readFileSync, statSync } from 'node:fs';
import { binarySearch } from '../../../album/binary-search';
import { MAX_SIDECAR_BYTES } from '../../metadata-limits';
import { decodeText } from '../../text';
import { foldCase } from '../names';

/** Takeout cuts a photo's name to this length, and adds a number such as `(1)` afterwards. */
const MAX_MEDIA_NAME = 51;

/** A name that a JSON file may have been made for. `number` is 1 for the second file of that name. */
export interface Original {
  stem: string;
  extension: string;
  number: number;
}

export interface NumberedJson {
  file: string;
  number: number;
}

/** Empty if it cannot be read, which is reported where the sidecar is used. */
export function readTakeoutJson(file: string): Record<string, unknown> {
  try {
    if (statSync(file).size > MAX_SIDECAR_BYTES.json) return {};
    return (JSON.parse(decodeText(readFileSync(file))) ?? {}) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** Takeout replaces some punctuation in file names, but keeps it in titles. */
function withoutPunctuation(name: string): string {
  return foldCase(name).replace(/[^\p{L}\p{N}.]/gu, '_');
}

function readTitle(file: string): string {
  const { title } = readTakeoutJson(file);
  return typeof title === 'string' ? withoutPunctuation(title) : '';
}

function countBelow(sorted: number[], limit: number): number {
  return binarySearch(0, sorted.length, (index) => sorted[index]! >= limit);
}

/** The JSON files that share one truncated name. A phone's screenshots can be thousands, so no lookup reads them all. */
export class TitleIndex {
  /** The positions of the files whose title starts with the truncated name. Any other title is ignored. */
  private readonly titled: number[];
  private readonly byTitle: { title: string; position: number }[];
  private readonly matches = new Map<string, number[]>();

  /** `group` is sorted by number. */
  constructor(
    private readonly group: NumberedJson[],
    truncated: string,
  ) {
    const start = withoutPunctuation(truncated);
    this.byTitle = group
      .map(({ file }, position) => ({ title: readTitle(file), position }))
      .filter(({ title }) => title.startsWith(start));
    this.titled = this.byTitle.map(({ position }) => position);
    this.byTitle.sort((a, b) => (a.title < b.title ? -1 : 1));
  }

  find({ stem, extension, number }: Original): string | undefined {
    const { group, titled } = this;
    const name = `${stem}/${extension}`;
    if (!this.matches.has(name)) this.matches.set(name, this.findMatches(stem, extension));
    const own = this.matches.get(name)!;
    const countOthers = (before: number): number => countBelow(titled, before) - countBelow(own, before);
    // The number that a file would have if the other photos' files were not there.
    const getOwnNumber = (position: number): number => group[position]!.number - countOthers(position);

    const position = binarySearch(0, group.length, (each) => getOwnNumber(each) > number) - 1;
    if (position < 0 || getOwnNumber(position) !== number) return undefined;
    const isOfOtherPhoto = countOthers(position + 1) > countOthers(position);
    return isOfOtherPhoto ? undefined : group[position]!.file;
  }

  /** The positions of the files whose title fits this name, in order. */
  private findMatches(stem: string, extension: string): number[] {
    const { byTitle } = this;
    const ownStem = withoutPunctuation(stem);
    const from = binarySearch(0, byTitle.length, (index) => byTitle[index]!.title >= ownStem);
    const to = binarySearch(from, byTitle.length, (index) => !byTitle[index]!.title.startsWith(ownStem));
    const alike = byTitle.slice(from, to);
    const mayBeCut = stem.length + extension.length >= MAX_MEDIA_NAME;
    const same = alike.filter(({ title }) =>
      mayBeCut ? title.slice(ownStem.length).endsWith(extension) : title === ownStem + extension,
    );
    // A title may have a different extension from its file, or none.
    return (same.length > 0 ? same : alike).map(({ position }) => position).sort((a, b) => a - b);
  }
}
