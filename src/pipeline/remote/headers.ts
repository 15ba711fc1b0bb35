// Headers may hold secrets, so no message here repeats a value, or a name that may be a misplaced value.
import { UsageError } from '../errors';

export type GivenHeaders = Record<string, string> | Iterable<[string, string]>;

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
const WANTED = 'headers must be an object of names and texts, such as { authorization: `Bearer ${token}` }.';

/** With names in lower case, so that they replace our own. */
export function parseHeaders(given: GivenHeaders = {}): Record<string, string> {
  if (typeof given !== 'object' || given === null) throw new UsageError(WANTED);
  const pairs: unknown[] = Symbol.iterator in given ? [...given] : Object.entries(given);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [name, value] = Array.isArray(pair) ? (pair as unknown[]) : [];
      if (typeof name !== 'string' || !NAME.test(name)) throw new UsageError(WANTED);
      if (typeof value !== 'string') throw new UsageError(`headers: "${name}" must be a text, not ${typeof value}.`);
      // A token that was read from a file often ends in a line break.
      if (VALUE.test(value.trim())) return [name.toLowerCase(), value.trim()];
      throw new UsageError(`headers: "${name}" holds a line break, or another character that HTTP does not allow.`);
    }),
  );
}
