import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const PAGES = path.resolve(import.meta.dirname, '../../demo/pages');

/** The source of each function of the demo's pages, by its name. The demo shows the very code that it runs. */
export function demoCode(): Record<string, string> {
  const source = readdirSync(PAGES).map((file) => readFileSync(path.join(PAGES, file), 'utf8'));
  const functions = source.join('\n').matchAll(/^(?:export )?(function (\w+)[^]*?^\}\r?$)/gm);
  return Object.fromEntries([...functions].map(([, code, name]) => [name!, code!]));
}
