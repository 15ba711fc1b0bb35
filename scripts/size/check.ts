// Fails when an import is over its ceiling.
import { CEILINGS, sizeOf } from './measure';

for (const [entry, name, ceiling] of CEILINGS) {
  const { bytes, laterBytes } = await sizeOf(name, `../../dist/${entry}.js`);
  console.log(
    `${entry.padEnd(15)}${name.padEnd(10)} ${String(bytes).padStart(6)} B of ${ceiling}, and ${laterBytes} later${bytes > ceiling ? ': EXCEEDED' : ''}`,
  );
  if (bytes > ceiling) process.exitCode = 1;
}
