import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

/** Starts a program that serves pages, and resolves once it has printed its address. */
export function serve(program, args, options) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...options?.env } });
  let output = '';
  return new Promise((resolve, reject) => {
    const onData = (data) => {
      output += stripVTControlCharacters(String(data));
      const [url] = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec(output) ?? [];
      if (url) resolve({ url, output: () => output, stop: () => child.kill() });
    };
    child.stdout.on('data', onData);
    child.stderr.on('data', onData);
    child.on('close', (code) => reject(new Error(`Exit code ${code}: ${output}`)));
  });
}
