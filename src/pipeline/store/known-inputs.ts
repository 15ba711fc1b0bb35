// The inputs of the last run that finished, in a file beside its journal.
import path from 'node:path';
import { writeAtomically } from './atomic-write';
import { readIfPossible } from './journal';

/** Relative, so that it holds when the project moves. */
function nameOf(journal: string, input: string): string {
  return JSON.stringify(path.relative(path.dirname(journal), input));
}

export function knowsInput(journal: string, input: string): boolean {
  return String(readIfPossible(`${journal}.inputs`))
    .split('\n')
    .includes(nameOf(journal, input));
}

export async function saveInputs(journal: string, inputs: readonly string[]): Promise<void> {
  const file = `${journal}.inputs`;
  const text = inputs.map((input) => nameOf(journal, input)).join('\n');
  if (String(readIfPossible(file)) !== text) await writeAtomically(file, text);
}
