// npm run bench [-- --docs]. The settings are described in docs/performance.md.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { longPageCases } from './long-page.js';
import { networkCases } from './network.js';
import { pipelineCases } from './pipeline.js';
import { WORK } from './shared.js';
import { sizeCases } from './sizes.js';
import { closeBrowser } from './visit.js';
import { writeDocs } from './write-docs.js';

const file = path.join(WORK, 'results.json');
// A partial run replaces its own cases. Every ratio is between figures of one case, and so of one run.
const results = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};

for (const cases of [networkCases, longPageCases, pipelineCases, sizeCases]) {
  for await (const [name, figures] of cases()) {
    results[name] = figures;
    writeFileSync(file, JSON.stringify(results, null, 2));
    console.log(name);
    console.table(
      JSON.parse(JSON.stringify(figures, (_, value) => (typeof value === 'number' ? +value.toFixed(3) : value))),
    );
  }
  await closeBrowser();
}
if (process.argv.includes('--docs')) writeDocs(results);
