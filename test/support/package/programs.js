import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';

/** Starts a program that serves pages, and resolves once it has printed its address. */
export function serve(program, args, options) {
  const child = spawn(program, args, {
    ...options,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', ASTRO_TELEMETRY_DISABLED: '1', ...options?.env },
  });
  const closed = once(child, 'exit');
  const stop = (signal) => (child.kill(signal), closed);
  let output = '';
  return new Promise((resolve, reject) => {
    const onData = (data) => {
      output += stripVTControlCharacters(String(data));
      const [url] = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec(output) ?? [];
      if (url) resolve({ url, output: () => output, stop });
    };
    child.stdout.on('data', onData);
    child.stderr.on('data', onData);
    child.on('close', (code) => reject(new Error(`Exit code ${code}: ${output}`)));
  });
}
