import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chartOf } from './chart.js';
import { ROOT } from './shared.js';
import { TABLES } from './tables.js';

/** Fills each `<!-- name -->` … `<!-- end -->` of docs/performance.md, and draws its chart. */
export function writeDocs(results) {
  const page = path.join(ROOT, 'docs/performance.md');
  const filled = readFileSync(page, 'utf8').replace(
    /<!-- (\w+) -->[^]*?<!-- end -->/g,
    (_, name) => `<!-- ${name} -->\n\n${TABLES[name](results)}\n\n<!-- end -->`,
  );
  writeFileSync(page, filled);
  writeFileSync(path.join(ROOT, 'docs/images/benchmark.svg'), chartOf(results));
}
