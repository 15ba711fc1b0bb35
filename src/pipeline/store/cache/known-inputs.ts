// The inputs of the last run that finished, in a file beside its journal: one line each, with a tab before its state.
import path from 'node:path';
import { writeAtomically } from '../atomic-write';
import { readIfPossible } from './journal';

/** Earlier releases wrote no state. */
export type InputState = 'filled' | 'empty' | 'unknown';

/** Relative, so that it holds when the project moves. */
function serializePath(journal: string, input: string): string {
  return JSON.stringify(path.relative(path.dirname(journal), input));
}

/** By their absolute paths. */
export function readSavedInputs(journal: string): Map<string, InputState> {
  const inputs = new Map<string, InputState>();
  for (const line of String(readIfPossible(`${journal}.inputs`)).split('\n')) {
    const [name = '', state] = line.split('\t');
    try {
      const input = path.resolve(path.dirname(journal), JSON.parse(name) as string);
      inputs.set(input, state === 'filled' || state === 'empty' ? state : 'unknown');
    } catch {
      // A damaged line leaves its input unknown.
    }
  }
  return inputs;
}

export async function saveInputs(journal: string, inputs: readonly string[], empty: string[]): Promise<void> {
  const file = `${journal}.inputs`;
  const lines = inputs.map(
    (input) => `${serializePath(journal, input)}\t${empty.includes(input) ? 'empty' : 'filled'}`,
  );
  if (String(readIfPossible(file)) !== lines.join('\n')) await writeAtomically(file, lines.join('\n'));
}
