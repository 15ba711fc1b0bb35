import { getErrorMessage, UsageError } from '../pipeline/errors';

/** Replaces control characters, so that a file name cannot send escape codes to the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\ufffd');
}

/** Standard output is kept for results. */
export function log(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Says what went wrong and returns the exit code for it. */
export function reportError(error: unknown): number {
  log(`error: ${getErrorMessage(error).replace(/^lazylens: /, '')}`);
  return error instanceof UsageError || error instanceof RangeError ? 2 : 1;
}
