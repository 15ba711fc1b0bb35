// npm run bench [-- --docs]. The settings are described in CONTRIBUTING.md.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { albumCases } from './cases/album';
import { deployCase } from './cases/deploy';
import { firstVisitCases } from './cases/first-visit';
import { formatCases } from './cases/formats';
import { hydrationCase, longPageCases } from './cases/main-thread';
import { memoryCase } from './cases/memory';
import { mountingCases } from './cases/mounting';
import { ordinaryCases } from './cases/ordinary';
import { pipelineCases } from './cases/pipeline';
import { scrollingCases } from './cases/scrolling';
import { sizeCase } from './cases/size';
import { missingForLab } from './lab/lab';
import { writeDocs } from './report/write-docs';
import { ROOT, WORK, worstOf, type Case, type Comparison, type Figures, type Results } from './runs';

const FILE = path.join(WORK, 'results.json');

function isChosen({ name }: Case): boolean {
  return new RegExp(process.env.BENCH_ONLY ?? '').test(name);
}

/** Each figure's median, with its worst run beside it. */
function readable(comparison: Comparison): object {
  const round = (value = NaN): number => Number(value.toFixed(3));
  const cellsOf = (figures: Figures): object =>
    Object.fromEntries(
      Object.keys(figures)
        .filter((name) => !/Worst|Ratio/.test(name))
        .map((name) => [name, `${round(figures[name])} (${round(figures[worstOf(name)] ?? figures[name])})`]),
    );
  return Object.fromEntries(Object.entries(comparison).map(([name, figures]) => [name, cellsOf(figures)]));
}

function install(tools: string[]): void {
  execFileSync(process.execPath, ['scripts/setup/tools.js', ...tools], { cwd: ROOT, stdio: 'inherit' });
}

function possibleNetworkCases(): Case[] {
  const cases = [
    ...firstVisitCases,
    ...scrollingCases,
    ...mountingCases,
    ...longPageCases,
    ...albumCases,
    ...ordinaryCases,
  ].filter(isChosen);
  if (cases.length === 0) return [];
  const missing = missingForLab();
  if (missing) {
    console.log(`The network cases are left out. They need ${missing}, and nginx, h2o, socat and iproute2.`);
    return [];
  }
  install(['openssl', 'nginx', 'h2o', 'socat', 'ip']);
  return cases;
}

if (process.env.BENCH_HEIC) install(['heif']);
else console.log('The HEIC case is left out. Set BENCH_HEIC to a photo from a phone.');

// A partial run replaces its own cases. Every ratio is between figures of one case, and so of one run.
const results = existsSync(FILE) ? (JSON.parse(readFileSync(FILE, 'utf8')) as Results) : {};
for (const each of [
  ...possibleNetworkCases(),
  ...[hydrationCase, memoryCase, ...pipelineCases, deployCase, ...formatCases, sizeCase].filter(isChosen),
]) {
  results[each.name] = await each.run();
  writeFileSync(FILE, JSON.stringify(results, null, 2));
  console.log(each.name);
  console.table(readable(results[each.name]!));
}
if (process.argv.includes('--docs')) writeDocs(results);
// The servers and the browser end with this process.
process.exit();
