import { existsSync } from 'node:fs';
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

/** Parentheses are common in names, as in "Trip (1)". They count as syntax only around `a|b`, or after @, + or !. */
export async function createMatcher({ pattern }: Glob): Promise<(relative: string) => boolean> {
  const { default: picomatch } = await import('picomatch');
  const literal = pattern.replace(/(?<![@+!\\])\(([^|()]*)\)/g, '[(]$1[)]');
  return picomatch(literal, { nocase: true });
}
