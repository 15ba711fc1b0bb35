// Fails when an import is over its ceiling.
import { CEILINGS, sizeOf } from './measure';

for (const [name, ceiling] of Object.entries(CEILINGS)) {
  const bytes = await sizeOf(name);
  console.log(`${name.padEnd(10)} ${String(bytes).padStart(6)} B of ${ceiling}${bytes > ceiling ? ': EXCEEDED' : ''}`);
  if (bytes > ceiling) process.exitCode = 1;
}
