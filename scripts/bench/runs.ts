import { mkdirSync } from 'node:fs';
import path from 'node:path';

/** Measured values by their names. */
export type Figures = Record<string, number>;
/** Figures by contestant. */
export type Comparison = Record<string, Figures>;
export type Results = Record<string, Comparison>;

export interface Case {
  name: string;
  run(): Promise<Comparison>;
}

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const WORK = path.join(import.meta.dirname, '.work');
export const RUNS = Number(process.env.BENCH_RUNS ?? 3);
/** Processor time varies far more from run to run than time on a link does. */
export const PROCESSOR_RUNS = 2 * RUNS - 1;
mkdirSync(WORK, { recursive: true });

function mediansOf(runs: Figures[]): Figures {
  const median = (key: string): number =>
    runs.map((run) => run[key] ?? NaN).sort((a, b) => a - b)[runs.length >> 1] ?? NaN;
  return Object.fromEntries(Object.keys(runs[0] ?? {}).map((key) => [key, median(key)]));
}

/** Runs the contestants in turns, so that a slow minute of the machine hits them all. Gives medians. */
export async function compare<T extends string>(
  all: readonly T[],
  measure: (name: T) => Figures | Promise<Figures>,
  count = RUNS,
): Promise<Comparison> {
  // A comma with a space after it is part of a name.
  const chosen = process.env.BENCH_LIBRARIES?.split(/,(?! )/);
  const runs = new Map(all.filter((name) => chosen?.includes(name) ?? true).map((name) => [name, [] as Figures[]]));
  for (let run = 0; run < count; run++) {
    for (const [name, figures] of runs) figures.push(await measure(name));
  }
  return Object.fromEntries([...runs].map(([name, figures]) => [name, mediansOf(figures)]));
}
