import { setMaxListeners } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** sharp cannot be stopped in the middle of a picture, and leaves no files behind. */
const EXIT_TIMEOUT_MS = 3000;

const controller = new AbortController();
// Each job listens, and there is one for each core.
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

/** On a signal, lets `work` end its programs and remove its temporary files, and then ends the process by that signal. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  // The listeners stay afterwards, as Node drops a signal that it has caught and not yet handed to them.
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
