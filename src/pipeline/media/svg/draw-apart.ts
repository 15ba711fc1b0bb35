// An SVG of a few hundred bytes can take minutes or gigabytes to draw. Only a process of its own can be stopped.
import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { RefusedImage, SourceError } from '../../errors';
import { drawSvg, type Drawing, type DrawRequest } from './draw';
import type { Answer } from './svg-worker';

const MAX_SECONDS = 20;

/** The path is spelt out here, as in `heic.ts`, so that a bundler can see which file to deploy. */
function findWorker(): string | undefined {
  try {
    const file = path.join(path.dirname(fileURLToPath(import.meta.url)), 'svg-worker.mjs');
    return existsSync(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

function awaitAnswer(child: ChildProcess): Promise<Drawing> {
  return new Promise((resolve, reject) => {
    const refuse = (message: string): void => reject(new RefusedImage(message));
    const timer = setTimeout(refuse, MAX_SECONDS * 1000, `drawing it takes over ${MAX_SECONDS} seconds`);
    // Under `node --watch`, Node sends messages of its own too.
    child.on('message', (answer: Answer) => {
      if ('png' in answer) resolve(answer);
      else if ('isRefused' in answer) reject(new (answer.isRefused ? RefusedImage : SourceError)(answer.message));
    });
    child.on('error', ({ message }) => refuse(`the process that draws it has failed (${message})`));
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      refuse(`the process that draws it has failed (${signal ?? `exit code ${code}`})`);
    });
  });
}

/** The process needs our files on disk. In a bundled server they are missing, so the SVG is drawn in this one. */
export async function drawSvgApart(request: DrawRequest, signal?: AbortSignal): Promise<Drawing> {
  signal?.throwIfAborted();
  const worker = findWorker();
  if (!worker) return drawSvg(request);
  const stdio: StdioOptions = ['ignore', 'ignore', 'inherit', 'ipc'];
  const child = spawn(process.execPath, [worker], { stdio, serialization: 'advanced', signal, killSignal: 'SIGKILL' });
  child.once('spawn', () => child.send(request));
  return awaitAnswer(child).finally(() => child.kill('SIGKILL'));
}
