// The one rule for removing entries. A build that breaks it stops, unless the user says that the loss is meant.
import { formatCount, formatList } from '../../errors';
import { relativeToCwd } from '../../sources/names';
import type { InputsByKey } from './earlier-entries';

const MIN_LARGE_LOSS = 5;

export interface Change {
  /** The absolute paths of the folders and globs. */
  inputs: string[];
  before: InputsByKey;
  after: InputsByKey;
  /** The keys that would go, apart from those whose files were renamed or excluded. */
  lost: string[];
  /** The originals of lost entries that still exist, outside the inputs. */
  outside: string[];
}

/** What would happen to the entries of one input, or of all. */
export interface Tally {
  /** Undefined for all inputs together. */
  input?: string;
  before: number;
  after: number;
  lost: string[];
}

export function tally({ inputs, before, after, lost }: Change): Tally[] {
  const createTally = (input?: string): Tally => ({ input, before: 0, after: 0, lost: [] });
  const byInput = new Map(inputs.map((input) => [input, createTally(input)]));
  const all = createTally();
  const findTallies = (possible: string[] = []): Tally[] => [
    all,
    ...possible.flatMap((each) => byInput.get(each) ?? []),
  ];
  for (const [key, possible] of before) for (const each of findTallies(after.get(key) ?? possible)) each.before++;
  for (const possible of after.values()) for (const each of findTallies(possible)) each.after++;
  for (const key of lost) for (const each of findTallies(before.get(key))) each.lost.push(key);
  return [...byInput.values(), all];
}

function endsWithNone({ after, lost }: Tally): boolean {
  return lost.length > 0 && after === 0;
}

function losesMost({ before, lost }: Tally): boolean {
  return lost.length >= MIN_LARGE_LOSS && lost.length > before / 2;
}

/** One new photo in a clone that has none of the originals. */
function keepsNone({ before, lost }: Tally): boolean {
  return lost.length > 0 && lost.length === before;
}

function describeLoss({ input, before, lost }: Tally): string {
  const name = input === undefined ? 'The manifest' : relativeToCwd(input);
  const share = lost.length === before ? 'all its entries' : `${lost.length} of its ${before} entries`;
  return `${name} would lose ${share} (${formatList(lost)})`;
}

/** Says how a change breaks the rule. Undefined if it does not. */
export function findViolation(change: Change, mayLackOriginals: boolean): string | undefined {
  const { outside } = change;
  if (outside.length > 0) {
    const originals = formatList(outside.map(relativeToCwd));
    return `The inputs leave out ${formatCount(outside.length, 'original')} that the manifest has (${originals})`;
  }
  const worst = tally(change).find(
    (each) => endsWithNone(each) || losesMost(each) || (mayLackOriginals && keepsNone(each)),
  );
  return worst && describeLoss(worst);
}
