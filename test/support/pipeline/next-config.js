import { spawnSync } from 'node:child_process';
import path from 'node:path';

const PLUGIN = JSON.stringify(path.resolve(import.meta.dirname, '../../../dist/integrations/next.cjs'));

export const BUILD = 'phase-production-build';
export const DEVELOPMENT = 'phase-development-server';

/**
 * Loads a config as Next does, from another working folder, in a program that ends once nothing keeps it alive.
 * Gives the config and what was printed, or throws the latter.
 */
export async function loadConfig(space, wrapped, phase = BUILD, command = 'next build') {
  const [script, ...args] = command.split(' ');
  await space.write({
    'next.config.js': `const { withLazylens } = require(${PLUGIN});\nmodule.exports = ${wrapped};`,
    [`bin/${script}`]: `(async () => {
      const given = require('../next.config.js');
      const config = typeof given === 'function' ? await given('${phase}', {}) : given;
      console.log(JSON.stringify({ ...config, headers: await config.headers?.() }));
    })()`,
  });
  const options = { cwd: space.at('bin'), encoding: 'utf8', timeout: 50_000 };
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [space.at('bin', script), ...args], options);
  if (status !== 0) throw error ?? new Error(stderr);
  return { config: JSON.parse(stdout), said: stderr };
}
