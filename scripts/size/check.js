// Fails when an import is over its target or, where it is known to miss that, over its ceiling.
import { BUDGETS, sizeOf } from './measure.js';

for (const [name, { target, ceiling = target }] of Object.entries(BUDGETS)) {
  const bytes = await sizeOf(name);
  const verdicts = [`target ${target} B ${bytes > target ? 'MISSED' : 'met'}`];
  if (ceiling !== target) verdicts.push(`ceiling ${ceiling} B ${bytes > ceiling ? 'EXCEEDED' : 'held'}`);
  console.log(`${name.padEnd(10)} ${String(bytes).padStart(6)} B: ${verdicts.join(', ')}`);
  if (bytes > ceiling) process.exitCode = 1;
}
