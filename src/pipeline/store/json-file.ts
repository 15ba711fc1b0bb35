import { readFileSync } from 'node:fs';
import { errorCode } from '../errors';
import { decodeText } from '../text';

/** Undefined if the file is missing or empty. An error with no code means that the text is not JSON. */
export function readJsonFile(file: string): unknown {
  try {
    const text = decodeText(readFileSync(file));
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}
