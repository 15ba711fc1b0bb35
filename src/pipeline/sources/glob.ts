import { existsSync, statSync } from 'node:fs';
import path from 'node:path';

export interface Glob {
  /** The folder before the first wildcard, which keys are relative to. */
  folder: string;
  pattern: string;
}

export function splitGlob(input: string, { sep }: Pick<typeof path, 'sep'> = path): Glob | undefined {
  const parts = input.split(sep === '/' ? '/' : /[\\/]/);
  const first = parts.findIndex((part) => /[*?[{]/.test(part));
  if (first < 0 || existsSync(input)) return undefined;
  const pattern = parts.slice(first).join('/');
  if (first === 0) return { folder: '.', pattern };
  const folder = parts.slice(0, first).join('/');
  // On Windows "C:" alone is the current folder of that drive.
  return { folder: /^([a-z]:)?$/i.test(folder) ? `${folder}/` : folder, pattern };
}

export function resolveInputRoot(input: string): string {
  return splitGlob(input)?.folder ?? input;
}

export function isFile(input: string): boolean {
  return existsSync(input) && statSync(input).isFile();
}

/** The folder that an input's keys are relative to. */
export function resolveKeyRoot(input: string): string {
  const root = resolveInputRoot(input);
  return isFile(root) ? path.dirname(root) : root;
}

/** The file that has this key below a folder, if there is one. A Mac spells accents otherwise than a key does. */
export function findOriginal(root: string, key: string): string | undefined {
  return [key, key.normalize('NFD')].map((name) => path.join(root, name)).find((file) => existsSync(file));
}

/** Parentheses are common in names, as in "Trip (1)". They count as syntax only around `a|b`, or after @, + or !. */
export function escapeParentheses(pattern: string): string {
  return pattern.replace(/(?<![@+!\\])\(([^|()]*)\)/g, '[(]$1[)]');
}

export async function createMatcher({ pattern }: Glob): Promise<(relative: string) => boolean> {
  const { default: picomatch } = await import('picomatch');
  return picomatch(escapeParentheses(pattern), { nocase: true });
}
