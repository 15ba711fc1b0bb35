import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT, type Results } from '../runs';
import { NotRun, TABLES } from './tables';

/** A table whose cases have not all been run stays as it is. */
function filled(before: string, name: string, results: Results): string {
  try {
    return `<!-- ${name} -->\n${TABLES[name]!(results)}\n<!-- end -->`;
  } catch (error) {
    if (!(error instanceof NotRun)) throw error;
    console.log(`The table "${name}" is left as it is: ${error.message}.`);
    return before;
  }
}

/** Fills each `<!-- name -->` … `<!-- end -->` of the pages that hold figures. */
export function writeDocs(results: Results): void {
  for (const page of ['README.md', 'docs/performance.md']) {
    const file = path.join(ROOT, page);
    const fill = (before: string, name: string): string => filled(before, name, results);
    writeFileSync(file, readFileSync(file, 'utf8').replace(/<!-- (\w+) -->[^]*?<!-- end -->/g, fill));
  }
}
