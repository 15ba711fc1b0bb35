import { causeOf, UsageError } from '../pipeline/errors';

/** Standard output is kept for results. A control character in a file's name must not steer the terminal. */
export function say(message: string): void {
  process.stderr.write(message.replace(/(?!\n)\p{Cc}/gu, '\ufffd') + '\n');
}

/** Says what went wrong and returns the exit code for it. */
export function reportError(error: unknown): number {
  say(`error: ${causeOf(error)}`);
  return error instanceof UsageError || error instanceof RangeError ? 2 : 1;
}
