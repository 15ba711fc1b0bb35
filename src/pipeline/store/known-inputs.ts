// The inputs of the last run that finished, in a file beside its journal: one line each, with a tab before its state.
import path from 'node:path';
import { writeAtomically } from './atomic-write';
import { readIfPossible } from './journal';

/** Earlier releases wrote no state. */
export type InputState = 'filled' | 'empty' | 'unknown';

/** Relative, so that it holds when the project moves. */
function nameOf(journal: string, input: string): string {
  return JSON.stringify(path.relative(path.dirname(journal), input));
}

/** Nothing if that run was not given this input. */
export function stateOfInput(journal: string, input: string): InputState | undefined {
  for (const line of String(readIfPossible(`${journal}.inputs`)).split('\n')) {
    const [name, state] = line.split('\t');
    if (name === nameOf(journal, input)) return state === 'filled' || state === 'empty' ? state : 'unknown';
  }
  return undefined;
}

export async function saveInputs(journal: string, inputs: readonly string[], empty: string[]): Promise<void> {
  const file = `${journal}.inputs`;
  const lines = inputs.map((input) => `${nameOf(journal, input)}\t${empty.includes(input) ? 'empty' : 'filled'}`);
  if (String(readIfPossible(file)) !== lines.join('\n')) await writeAtomically(file, lines.join('\n'));
}
