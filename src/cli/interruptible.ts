import { setMaxListeners } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** sharp cannot be aborted in the middle of an image. It leaves no files behind, so we need not wait for it. */
const EXIT_TIMEOUT_MS = 3000;

const controller = new AbortController();
// Each job adds a listener, and there is a job for each core, which can exceed Node's default limit.
setMaxListeners(0, controller.signal);
let isWorking = false;
let received: NodeJS.Signals | undefined;

function endIfSignalled(): void {
  if (received) process.kill(process.pid, received);
}

function onSignal(name: NodeJS.Signals): void {
  received = name;
  for (const each of SIGNALS) process.off(each, onSignal);
  if (!isWorking) return endIfSignalled();
  setTimeout(endIfSignalled, EXIT_TIMEOUT_MS);
  controller.abort();
}

/** On a signal, lets `work` stop ffmpeg and remove its temporary files, and then exits with that signal. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  // The listeners are never removed, because Node would drop a signal that it has caught but not yet delivered.
  for (const name of SIGNALS) {
    if (!process.listeners(name).includes(onSignal)) process.on(name, onSignal);
  }
  isWorking = true;
  try {
    return await work(controller.signal);
  } finally {
    isWorking = false;
    endIfSignalled();
  }
}
