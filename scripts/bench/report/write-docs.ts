import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT, type Results } from '../runs';
import { TABLES } from './tables';

/** Fills each `<!-- name -->` … `<!-- end -->` of the pages that hold figures. */
export function writeDocs(results: Results): void {
  for (const page of ['README.md', 'docs/performance.md']) {
    const file = path.join(ROOT, page);
    const fill = (_: string, name: string): string => `<!-- ${name} -->\n${TABLES[name]!(results)}\n<!-- end -->`;
    writeFileSync(file, readFileSync(file, 'utf8').replace(/<!-- (\w+) -->[^]*?<!-- end -->/g, fill));
  }
}
